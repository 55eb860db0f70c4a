# redgreen build -o _static/redgreen && sphinx-build . _build
project = "Fractions"
extensions = ["myst_parser", "sphinx_copybutton", "sphinx_design"]
myst_enable_extensions = ["colon_fence"]
html_theme = "furo"

html_static_path = ["_static"]
html_js_files = [("redgreen/embed.js", {"type": "module", "data-selector": ""})]
