//===- BuildId.h - Telling builds of this program apart ---------*- C++ -*-===//

#ifndef UNIFY_REPO_STORE_BUILDID_H
#define UNIFY_REPO_STORE_BUILDID_H

#include <cstdint>

namespace unify {

/// Equal for copies of one build, wherever and whenever they were installed.
uint64_t identifyBuild();

} // namespace unify

#endif // UNIFY_REPO_STORE_BUILDID_H
