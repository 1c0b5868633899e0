/* assimp_path.h - finds ttymesh-assimp, the separate program that imports files with Assimp. */
#ifndef APP_DOCUMENT_ASSIMP_PATH_H
#define APP_DOCUMENT_ASSIMP_PATH_H

/* Gives it argv[0], for systems without /proc/self/exe. The string must last. */
void assimp_importer_path_hint(const char *program);

/* Beside this program in a build tree, or where it was installed. NULL if built without Assimp. */
const char *assimp_importer_path(void);

#endif
