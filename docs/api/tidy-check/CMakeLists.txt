cmake_minimum_required(VERSION 3.20)
project(SelfComparison CXX)

find_package(ClangUnify REQUIRED)

add_library(SelfComparison MODULE SelfComparison.cpp)
set_target_properties(SelfComparison PROPERTIES PREFIX "")
target_link_libraries(SelfComparison PRIVATE ClangUnify::Matchers)
