name: flatland4j
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - jupyterlab>=4.4,<5
  - openjdk=21
  - maven
  - fontconfig
  - fonts-conda-ecosystem
