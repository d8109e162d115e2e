cmake_minimum_required(VERSION 3.25)
project(Client LANGUAGES CXX)

find_package(Sluice 0.1 REQUIRED)
add_executable(client client.cpp)
target_link_libraries(client PRIVATE
  Sluice::StructuralSolver Sluice::MLDialect MLIRAsmParser)
