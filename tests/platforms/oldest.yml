# What QGIS 3.40 for macOS comes with, or the nearest release that installs on Python 3.9.
name: isohyet-oldest
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.9
  - gdal=3.3.2
  - numpy=1.20
  - pip
  - pip:
      - numpy==1.20.*
      - scipy==1.5.4
      - pandas==1.3.3
      - shapely==1.7.1
      - matplotlib==3.3.4
      - pillow==8.0.1
      - pyparsing==2.4.7
      - python-dateutil==2.8.0
      - psycopg2-binary==2.8.6
      - xlrd==1.2.0
