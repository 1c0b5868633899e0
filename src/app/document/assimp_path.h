/* assimp_path.h - where the program that runs Assimp is. */
#ifndef APP_DOCUMENT_ASSIMP_PATH_H
#define APP_DOCUMENT_ASSIMP_PATH_H

/* Gives argv[0], for systems that cannot otherwise say where a program is. */
void assimp_importer_path_hint(const char *program);

/* Beside us in a build tree, or where it was installed. NULL in a build without Assimp. */
const char *assimp_importer_path(void);

#endif
