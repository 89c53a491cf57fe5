# What .ci/run needs beyond the notebooks' environment.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - conda
  - mamba
  - mypy
  - nbclient
  - nbconvert-core
  - playwright=1.58
  - playwright-python=1.58
  - pytest
  - ruff
  - shellcheck
