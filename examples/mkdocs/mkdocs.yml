# redgreen build -o docs/redgreen && mkdocs build
site_name: Fractions
# Instant navigation works only at this address.
site_url: !ENV [SITE_URL, "https://example.org/fractions/"]
theme:
  name: material
  custom_dir: overrides
  font: false
  features:
    - content.code.copy
    - navigation.instant
  palette:
    - scheme: default
      toggle: { icon: material/brightness-7, name: Switch to dark mode }
    - scheme: slate
      toggle: { icon: material/brightness-4, name: Switch to light mode }
markdown_extensions:
  - attr_list
  - pymdownx.highlight:
      pygments_lang_class: true
  - pymdownx.superfences
  - pymdownx.tabbed:
      alternate_style: true
