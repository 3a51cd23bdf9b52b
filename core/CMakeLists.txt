exactpadics_library(core exactpadics::dependencies)
