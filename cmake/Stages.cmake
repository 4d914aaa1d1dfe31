option(UNIFY_WERROR "Make warnings in our own code errors" OFF)

# What all our code is compiled with. It links no LLVM: each host chooses
# between the static and the shared libraries.
add_library(UnifyOptions INTERFACE)
target_include_directories(UnifyOptions INTERFACE
  "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/plugin")
target_include_directories(UnifyOptions SYSTEM INTERFACE
  ${LLVM_INCLUDE_DIRS} ${CLANG_INCLUDE_DIRS})
target_compile_options(UnifyOptions INTERFACE
  -Wall -Wextra -Wno-missing-field-initializers -fno-exceptions
  $<$<BOOL:${UNIFY_WERROR}>:-Werror>
  $<$<NOT:$<BOOL:${LLVM_ENABLE_RTTI}>>:-fno-rtti>)

# Makes the library Unify<NAME> of the sources in plugin/<NAME>, which may use
# the stages given after it.
function(unify_add_stage name)
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/plugin/${name}/*.cpp")
  list(TRANSFORM ARGN PREPEND Unify)
  add_library(Unify${name} STATIC ${sources})
  target_link_libraries(Unify${name} PUBLIC UnifyOptions ${ARGN})
endfunction()
