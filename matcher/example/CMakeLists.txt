cmake_minimum_required(VERSION 3.22)
project(screen LANGUAGES CXX)

find_package(highwater 0.1 REQUIRED)

add_executable(screen screen.cpp)
target_link_libraries(screen PRIVATE highwater::matcher)
