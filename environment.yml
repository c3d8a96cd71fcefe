name: isohyet
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - qgis=3.44
  - postgresql
  - postgis
  - numpy
  - scipy
  - pandas
  - geopandas
  - shapely
  - pykrige
  - psycopg2
  - matplotlib-base
  - openpyxl
  - pytest
  - pytest-xdist
  - hypothesis
  - ruff
  - mypy
  - python-build
  - setuptools
  - pip
  - pip:
      - jdatetime
