find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_package(GTest REQUIRED CONFIG)
find_program(UNIFY_LIT NAMES lit llvm-lit lit.py NAMES_PER_DIR REQUIRED
  HINTS "${LLVM_TOOLS_BINARY_DIR}" "${LLVM_INSTALL_PREFIX}/build/utils/lit")

# Makes a program of each source under FOLDER. One in a subfolder that is named
# after a stage links only that stage and those it uses, so it builds sooner.
function(unify_add_programs folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "OPTIONS;LIBRARIES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    cmake_path(GET source PARENT_PATH parent)
    cmake_path(GET parent FILENAME stage)
    if(NOT TARGET Unify${stage})
      set(stage Driver)
    endif()
    add_executable(${name} "${source}")
    target_include_directories(${name} PRIVATE unit)
    target_compile_options(${name} PRIVATE ${arg_OPTIONS})
    target_link_libraries(${name} PRIVATE
      Unify${stage} UnifySharedClang ${arg_LIBRARIES})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${folder})
  endforeach()
endfunction()

# Optimising a test takes longer than running it.
unify_add_programs(unit OPTIONS -O0 LIBRARIES GTest::gmock_main)
target_link_libraries(ASTMatchersTest PRIVATE UnifyMatchers)
if(UNIFY_SANITIZE)
  unify_add_programs(fuzz LIBRARIES -fsanitize=fuzzer)
endif()

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
configure_file(lit.site.cfg.py.in unit/lit.site.cfg.py @ONLY)
add_test(NAME lit
  COMMAND Python3::Interpreter "${UNIFY_LIT}" -sv "${CMAKE_CURRENT_BINARY_DIR}")
