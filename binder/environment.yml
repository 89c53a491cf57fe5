# The one environment, for Binder and for notebooks/start alike.
name: projlcp
channels:
  - conda-forge
  - nodefaults
dependencies:
  - ijava=1.4.0
  - jupyterlab=4
  - maven
  - openjdk=25
  # IJava's package needs it. Without this line, Binder would start from an older Python and keep it.
  - python=3.13
