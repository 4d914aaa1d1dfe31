cmake_minimum_required(VERSION 3.20)
project(InferTypes CXX)

find_package(ClangUnify REQUIRED)

add_executable(infer-types InferTypes.cpp)
target_link_libraries(infer-types PRIVATE ClangUnify::Headers)
