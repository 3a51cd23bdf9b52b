// Uses every folder's library, and exits with 0 if they work.
#include <exactpadics/exactpadics.hpp>

template <exactpadics::Engine E>
bool works() {
  return exactpadics::parse_element(exactpadics::Field<E>::prime(7), "sqrt(2)").lift(3) == 108;
}

int main() { return works<exactpadics::EpochEngine>() && works<exactpadics::GetterEngine>() ? 0 : 1; }
