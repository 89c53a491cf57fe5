# The Python peers and the report. Only the benchmark uses this environment.
name: projlcp-bench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - clarabel
  - libblas=*=*openblas
  - matplotlib-base
  - numpy
  - osqp
  - pandas
  - polars
  - scikit-learn
  - scipy
  - threadpoolctl
