// The part of galois_group.hpp and subfields.hpp that works on nodes, and so needs no template.
#pragma once

#include <map>

#include "exactpadics/detail/homomorphism_nodes.hpp"
#include "exactpadics/permutation_group.hpp"

namespace exactpadics {
class GaloisGroup;
}

namespace exactpadics::detail {

GaloisGroup galois_group(const Ref& f);

struct Splitting {
  FieldPtr base;
  FieldPtr field;
  Refs roots = {};
  std::map<Permutation, FieldMap> maps = {};
};
Splitting split_explicitly(const Ref& f);
GaloisGroup group_of(const Splitting& splitting);

struct NodeSubfield {
  FieldMap embedding;
  Ref generator;
  std::vector<long> maximal_subfields = {};
};
std::vector<NodeSubfield> subfields(const FieldPtr& field, const FieldPtr& lower);
NodeSubfield fixed_field(const FieldPtr& field, const std::vector<FieldMap>& maps);
NodeSubfield maximal_unramified_subfield(const FieldPtr& field, const FieldPtr& lower);
std::vector<NodeSubfield> ramification_filtration(const FieldPtr& field, const FieldPtr& lower);

struct PrimitiveElement {
  Ref value;
  Ref polynomial;
};
PrimitiveElement primitive_element(const FieldPtr& field, const FieldPtr& lower);

struct NodeAutomorphisms {
  PermutationGroup group;
  std::vector<FieldMap> maps;
};
NodeAutomorphisms automorphism_group(const FieldPtr& field, const FieldPtr& lower);

}  // namespace exactpadics::detail
