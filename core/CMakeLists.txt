exactpadics_library(core LAYERS support rings approx graph proofs operations LINKS exactpadics::dependencies
  UNITS "ntl:1:^rings/src/(finite_field|reconstruction)|^proofs/src/algebra/" "words:3:accelerators/(dyadic_words|word_field|word_polynomials)" "rings:2:^(support|rings|approx)/")
if(NOT EXACTPADICS_ACCELERATORS)
  target_compile_definitions(exactpadics_core PUBLIC EXACTPADICS_NO_ACCELERATORS)
  set(EXACTPADICS_PC_FLAGS " -DEXACTPADICS_NO_ACCELERATORS" PARENT_SCOPE)
endif()
