include(CMakePackageConfigHelpers)

set(plugin_dir "${CMAKE_INSTALL_LIBDIR}/clang-unify")
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/ClangUnify")

# Programs, libraries and headers.

add_library(UnifyHeaders INTERFACE)
target_compile_features(UnifyHeaders INTERFACE cxx_std_20)
target_include_directories(UnifyHeaders INTERFACE
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(UnifyMatchers INTERFACE UnifyHeaders)
target_include_directories(UnifyMatchers INTERFACE
  ${LLVM_INCLUDE_DIRS} ${CLANG_INCLUDE_DIRS})
if(NOT LLVM_ENABLE_RTTI)
  target_compile_options(UnifyMatchers INTERFACE -fno-rtti)
endif()

foreach(name Headers Matchers Plugin Tidy)
  if(TARGET Unify${name})
    set_target_properties(Unify${name} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS Unify${name} EXPORT ClangUnify
      LIBRARY DESTINATION "${plugin_dir}" ARCHIVE DESTINATION "${plugin_dir}")
  endif()
endforeach()
set_target_properties(clang-unify PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS clang-unify EXPORT ClangUnify)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/include/unify" TYPE INCLUDE)

# The CMake package.

configure_file(ClangUnifyConfig.cmake.in ClangUnifyConfig.cmake @ONLY)
write_basic_package_version_file(ClangUnifyConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(EXPORT ClangUnify NAMESPACE ClangUnify:: FILE ClangUnifyTargets.cmake
  DESTINATION "${package_dir}")
install(FILES
  "${CMAKE_CURRENT_BINARY_DIR}/ClangUnifyConfig.cmake"
  "${CMAKE_CURRENT_BINARY_DIR}/ClangUnifyConfigVersion.cmake"
  DESTINATION "${package_dir}")

# The manual and the completion.

add_custom_command(OUTPUT clang-unify.1
  COMMAND "${CMAKE_COMMAND}" "-DTOOL=$<TARGET_FILE:clang-unify>"
          "-DVERSION=${PROJECT_VERSION}" -DOUTPUT=clang-unify.1
          -P "${CMAKE_CURRENT_SOURCE_DIR}/ManPage.cmake"
  DEPENDS clang-unify clang-unify.1.in ManPage.cmake
  VERBATIM)
add_custom_target(UnifyManPage ALL DEPENDS clang-unify.1)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/clang-unify.1"
  DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES completion.bash RENAME clang-unify
  DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

set(doc_dir "${CMAKE_INSTALL_DATADIR}/doc/clang-unify")
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" RENAME copyright
  DESTINATION "${doc_dir}")
install(FILES "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/LICENSE"
  DESTINATION "${doc_dir}")
# The rules are there to be copied from; the programs have their own.
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" "${PROJECT_SOURCE_DIR}/patterns"
  DESTINATION "${doc_dir}")

# The .deb.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME clang-unify)
set(CPACK_PACKAGE_CONTACT "The clang-unify project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY
  "Find, check and rewrite C and C++ with patterns that look like code")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "A command, a Clang plugin, a static analyzer checker and a clang-tidy module
that match patterns with the compiler's knowledge of names, types and macros.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The plugins load into this Clang only, and the command reads its headers.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "clang-${LLVM_VERSION_MAJOR}")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "clang-tidy-${LLVM_VERSION_MAJOR}")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "libclang-${LLVM_VERSION_MAJOR}-dev, llvm-${LLVM_VERSION_MAJOR}-dev")
include(CPack)
