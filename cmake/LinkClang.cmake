# The two ways to link Clang:
#   UnifyStaticClang  for the command, which then starts ten times as fast
#   UnifySharedClang  for programs where link time counts for more

set(clang_parts clangTooling clangFormat clangAnalysis)
llvm_map_components_to_libnames(llvm_parts
  Support Option TargetParser FrontendOpenMP FrontendHLSL FrontendDriver
  WindowsDriver ProfileData MCParser Object BitReader)
# For the language server. LLVM 19 does not have it.
if(TARGET LLVMSupportLSP)
  list(APPEND llvm_parts LLVMSupportLSP)
endif()

add_library(UnifyStaticClang INTERFACE)
add_library(UnifySharedClang INTERFACE)

if(NOT CLANG_LINK_CLANG_DYLIB)
  target_link_libraries(UnifyStaticClang INTERFACE ${clang_parts} ${llvm_parts})
  target_link_libraries(UnifySharedClang INTERFACE UnifyStaticClang)
  return()
endif()

target_link_libraries(UnifySharedClang INTERFACE clang-cpp LLVM)

if(NOT (UNIFY_STATIC_TOOL AND TARGET clangTooling AND TARGET LLVMSupport))
  target_link_libraries(UnifyStaticClang INTERFACE UnifySharedClang)
  return()
endif()

# Clang's archives ask for the shared LLVM. Point them at its archives.
foreach(library IN LISTS CLANG_EXPORTED_TARGETS)
  if(TARGET ${library})
    get_target_property(needs ${library} INTERFACE_LINK_LIBRARIES)
    if("LLVM" IN_LIST needs)
      list(REMOVE_ITEM needs LLVM)
      set_property(TARGET ${library} PROPERTY
        INTERFACE_LINK_LIBRARIES ${needs} ${llvm_parts})
    endif()
  endif()
endforeach()
target_link_libraries(UnifyStaticClang INTERFACE ${clang_parts})

# Loading the C++ library would be two fifths of the start-up time.
include(CheckLinkerFlag)
check_linker_flag(CXX -static-libstdc++ UNIFY_HAS_STATIC_LIBSTDCXX)
if(UNIFY_HAS_STATIC_LIBSTDCXX AND NOT UNIFY_SANITIZE)
  target_link_options(UnifyStaticClang INTERFACE -static-libstdc++ -static-libgcc)
endif()
