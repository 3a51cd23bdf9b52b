exactpadics_library(core LAYERS support rings approx graph proofs operations LINKS exactpadics::dependencies
  UNITS "ntl:1:^rings/src/(finite_field|reconstruction)" "rings:3:^rings/" "balls:2:^(support|approx)/" "proofs:2:^proofs/")
if(NOT EXACTPADICS_ACCELERATORS)
  target_compile_definitions(exactpadics_core PUBLIC EXACTPADICS_NO_ACCELERATORS)
  set(EXACTPADICS_PC_FLAGS " -DEXACTPADICS_NO_ACCELERATORS" PARENT_SCOPE)
endif()
