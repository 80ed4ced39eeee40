# The manual as a site: `mkdocs serve`, or `mkdocs build`. Its index and navigation are the README's.
site_name: fksjet
site_dir: build/site
strict: true
use_directory_urls: false
theme: {name: readthedocs, highlightjs: false}
hooks: [tools/manual/site.py]
extra_css: [site.css]
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
not_in_nav: /source/
