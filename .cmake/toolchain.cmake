# Compiler settings that every target shares.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Without NDEBUG: the assertions cost little, and a wrong figure costs more than a stop.
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 ${CCACHE})
endif()

# Fused multiply-adds round differently, and results must not depend on the processor.
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 raises these inside its own standard library (bugs 105329 and 80635).
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()

set(SCANFEED_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")
if(SCANFEED_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-Og -g1")
  add_compile_options(-fsanitize=${SCANFEED_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${SCANFEED_SANITIZE})
  # Under SystemC 2.3.4, AddressSanitizer loses track of the stack, and an exception leaves it
  # poisoned. The standard library's own bounds checks stand in for its checks of local arrays.
  add_compile_options("SHELL:-mllvm -asan-stack=0" -D_GLIBCXX_ASSERTIONS)
endif()
