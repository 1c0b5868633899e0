// Parses one OBJ file with tinyobjloader and does nothing else, to be timed from outside.
#include <tiny_obj_loader.h>

int main(int argc, char **argv)
{
    tinyobj::ObjReader reader;
    return argc == 2 && reader.ParseFromFile(argv[1]) ? 0 : 1;
}
