# It runs none of hywarp's code, so the sanitizers have nothing to add.
if(NOT HYWARP_SANITIZE)
  hywarp_python_test(proof_gvt test_gvt.py)
endif()
