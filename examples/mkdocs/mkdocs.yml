# mkdocs build && redgreen build -o site/redgreen
site_name: A site with runnable tests
theme:
  name: mkdocs
  custom_dir: overrides
  highlightjs: false
