# The library, the program and the Python package, for conda-forge's NTL and so for its Sage.
#
#   rattler-build build --recipe packaging/conda --channel conda-forge --output-dir DIR [--variant python=3.12]
context:
  version: 0.2.0 # as in CMakeLists.txt, which the last test checks

package:
  name: exactpadics
  version: ${{ version }}

source:
  path: ../..

build:
  script:
    - >-
      cmake -S . -B build-conda -G Ninja $CMAKE_ARGS -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$PREFIX"
      -DCMAKE_INSTALL_LIBDIR=lib -DEXACTPADICS_PYTHON=ON -DPython3_EXECUTABLE="$PYTHON"
    - cmake --build build-conda --parallel "$CPU_COUNT"
    - cmake --install build-conda
    - cp -R build-conda/python/exactpadics "$SP_DIR"

requirements:
  build:
    - ${{ compiler('cxx') }}
    - cmake
    - ninja
  host:
    - python
    - ntl
    - gmp
    - cli11
    - nlohmann_json
    - pybind11
  run:
    - python
    - ${{ pin_compatible('ntl', upper_bound='x.x') }}

tests:
  - python:
      imports: [exactpadics]
      pip_check: false
  - script:
      - exactpadics factor -p 2 'x^8 + 2*x^4 + 18' | grep 'e = 8'
      - exactpadics --version | grep -x 'exactpadics ${{ version }}'

about:
  summary: Exact p-adic numbers, with no working precision to choose and no wrong digit
  license: MIT
  license_file: [LICENSE, NOTICE]
