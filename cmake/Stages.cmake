# What all our code is compiled with. It links no LLVM: each host chooses
# between the static and the shared libraries.
add_library(UnifyOptions INTERFACE)
target_include_directories(UnifyOptions INTERFACE
  "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/plugin"
  "${PROJECT_BINARY_DIR}/generated")
target_include_directories(UnifyOptions SYSTEM INTERFACE
  ${LLVM_INCLUDE_DIRS} ${CLANG_INCLUDE_DIRS})
# An API that both supported versions of LLVM have is often deprecated in one.
# GCC 12 sees overlapping copies in std::string where there are none, and its
# -Wextra objects to `Test ? Flag : 0`.
target_compile_options(UnifyOptions INTERFACE
  -Wall -Wextra -Wno-missing-field-initializers -Wno-unused-parameter
  -Wno-deprecated-declarations -fno-exceptions -ffunction-sections
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict$<SEMICOLON>-Wno-extra>
  $<$<BOOL:${UNIFY_WERROR}>:-Werror>
  $<$<NOT:$<BOOL:${LLVM_ENABLE_RTTI}>>:-fno-rtti>)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(UnifyOptions INTERFACE
    LINKER:--gc-sections,--as-needed,--build-id=sha1)
endif()
if(UNIFY_SANITIZE)
  target_compile_options(UnifyOptions INTERFACE
    -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize=vptr,function
    -fno-sanitize-recover=all -fno-omit-frame-pointer)
  target_link_options(UnifyOptions INTERFACE -fsanitize=address,undefined)
endif()

function(unify_find_sources result folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS
    "${PROJECT_SOURCE_DIR}/plugin/${folder}/*.cpp")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Makes the library Unify<NAME> of the sources in plugin/<NAME>, which may use
# the stages given after it.
function(unify_add_stage name)
  unify_find_sources(sources ${name})
  list(TRANSFORM ARGN PREPEND Unify)
  add_library(Unify${name} STATIC ${sources})
  target_link_libraries(Unify${name} PUBLIC UnifyOptions ${ARGN})
endfunction()
