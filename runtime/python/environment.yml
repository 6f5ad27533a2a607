channels: [conda-forge]
dependencies:
  - python=3.12
  - highspy=1.15
  - linopy=0.9
  - pandas=3.0
  - pulp=3.3
  - pyomo=6.10
  - pypsa=1.1
  - tqdm
  - pip
  # For the checks alone.
  - ipykernel
  - mypy=1.20
  - nbclient
  - pandas-stubs=3.0
  - psutil
  - pytest=9
  - ruff=0.16
  - scipy-stubs
