set(generated "${PROJECT_BINARY_DIR}/generated")

file(RELATIVE_PATH UNIFY_PLUGIN_DIR_FROM_BIN
  "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/clang-unify")
configure_file(BuildConfig.h.in "${generated}/BuildConfig.h" @ONLY)

set(patterns "${PROJECT_SOURCE_DIR}/patterns")
file(GLOB_RECURSE rule_files CONFIGURE_DEPENDS "${patterns}/*.yaml")
add_custom_command(OUTPUT "${generated}/BuiltinRules.inc"
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${patterns}"
          "-DOUTPUT=${generated}/BuiltinRules.inc"
          -P "${PROJECT_SOURCE_DIR}/cmake/EmbedRules.cmake"
  DEPENDS ${rule_files} "${PROJECT_SOURCE_DIR}/cmake/EmbedRules.cmake"
  COMMENT "Embedding the rules of patterns/"
  VERBATIM)
add_custom_target(UnifyGenerated DEPENDS "${generated}/BuiltinRules.inc")

# In the order of docs/architecture.md: a stage uses only those before it.
unify_add_stage(Support)
unify_add_stage(Term Support)
unify_add_stage(Pattern Term)
unify_add_stage(Lower Pattern)
unify_add_stage(Flow Pattern)
unify_add_stage(Match Flow)
unify_add_stage(Rewrite Match)
unify_add_stage(Rules Rewrite)
unify_add_stage(Report Rules)
unify_add_stage(Repo Lower)
unify_add_stage(Driver Repo Report)
add_dependencies(UnifyRules UnifyGenerated)

unify_find_sources(tool_sources Hosts/Tool)
add_executable(clang-unify ${tool_sources})
target_link_libraries(clang-unify PRIVATE UnifyDriver UnifyStaticClang)
if(TARGET LLVMSupportLSP)
  unify_find_sources(server_sources Hosts/Server)
  target_sources(clang-unify PRIVATE ${server_sources})
  set_source_files_properties(Hosts/Tool/LspCommand.cpp PROPERTIES
    COMPILE_DEFINITIONS UNIFY_HAS_SERVER)
endif()
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  # Relocating Clang's tables would be most of the start-up time.
  target_link_options(clang-unify PRIVATE -no-pie)
endif()

# The hosts that run inside Clang.
unify_find_sources(common_sources Hosts/Common)
add_library(UnifyHostCommon OBJECT ${common_sources})
target_link_libraries(UnifyHostCommon PUBLIC UnifyDriver)

# A plugin links no LLVM. It uses that of its host, as a second copy would crash.
function(unify_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  set_target_properties(${name} PROPERTIES PREFIX "")
  target_link_libraries(${name} PRIVATE UnifyHostCommon)
endfunction()

# Two libraries, as the module needs symbols that only clang-tidy has.
unify_add_plugin(UnifyPlugin Hosts/Compiler/Plugin.cpp Hosts/Analyzer/Checker.cpp)
find_path(UNIFY_TIDY_HEADERS clang-tidy/ClangTidyCheck.h
  PATHS ${CLANG_INCLUDE_DIRS} NO_DEFAULT_PATH)
if(UNIFY_TIDY_HEADERS)
  unify_add_plugin(UnifyTidy Hosts/Tidy/Module.cpp)
else()
  message(WARNING "No clang-tidy headers, so UnifyTidy.so will not be built")
endif()

# One archive with all that unify::matches needs, but for Clang itself.
add_library(UnifyMatchers STATIC Hosts/Matchers/ASTMatchers.cpp)
foreach(stage Support Term Pattern Lower Flow Match)
  target_sources(UnifyMatchers PRIVATE $<TARGET_OBJECTS:Unify${stage}>)
endforeach()
target_link_libraries(UnifyMatchers PRIVATE $<BUILD_INTERFACE:UnifyOptions>)
