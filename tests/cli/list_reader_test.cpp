// The lists of `--each`, as people and their programs write them.
#include "list_reader.hpp"

#include "support.hpp"

namespace exactpadics::tests {
namespace {

/// Each input as "line:text", or "line!" if it is bad.
std::string inputs_of(const std::string& file, const std::string& columns = "",
                      cli::ItemKind kind = cli::ItemKind::polynomial) {
  cli::ListReader reader(cli::string_source(file), kind, columns);
  std::string found;
  while (const std::optional<cli::Line> item = reader.next())
    found +=
        (found.empty() ? "" : " | ") + std::to_string(item->number) + (item->problem.empty() ? ':' + item->text : "!");
  return found;
}

TEST(ListsOfInputs, LinesAndBrackets) {
  EXPECT_EQ(inputs_of("# two\r\nx^2 + 1;\r\n\r\n-x^3 + 2,\r\n"), "2:x^2 + 1 | 4:-x^3 + 2");
  EXPECT_EQ(inputs_of("[x^2 + 1, polcyclo(5, x)]~"), "1:x^2 + 1 | 1:polcyclo(5, x)");
  EXPECT_EQ(inputs_of("L := [*\n  x^2 + 1,\n  x^3 + \\\n2\n*];\n"), "2:x^2 + 1 | 3:x^3 + 2");
  EXPECT_EQ(inputs_of("[[1, 0, 1],\n [2, 1]]"), "1:[1, 0, 1] | 2:[2, 1]");
  EXPECT_EQ(inputs_of("[1, 0, 1]\n[2, 1\n[3, 1]"), "1:[1, 0, 1] | 2:[2, 1 | 3:[3, 1]");
  EXPECT_EQ(inputs_of("[1, 2]", "", cli::ItemKind::number), "1:1 | 1:2");
  EXPECT_EQ(inputs_of("[x - 1, y]\n[x, y]", "", cli::ItemKind::system), "1:[x - 1, y] | 2:[x, y]");
  EXPECT_TRUE(refuses<InputError>([] { inputs_of("[x,\nx^2"); }, "closing bracket"));
}

TEST(ListsOfInputs, Tables) {
  EXPECT_EQ(inputs_of("My fields\nT;F1;F0;note\n1;1;2;\"a;b\"\n;;;\n2;;3;\n3;1;;\n4;1\n"),
            "3:[2, 1] | 5:[3] | 6! | 7!");
  EXPECT_EQ(inputs_of("2 0 1\n-2  1\n"), "1:[2, 0, 1] | 2:[-2, 1]");
  EXPECT_EQ(inputs_of("label\tPolynomial\n2.2.2.1\tx^2 + 2\n"), "2:x^2 + 2");
  EXPECT_EQ(inputs_of("n,coeffs\n2,\"[2, 0, 1]\"\nn,coeffs\n1,[3, 1]"), "2:[2, 0, 1] | 4:[3, 1]");
  EXPECT_EQ(inputs_of("a,b,c\n1,0,5\n", "c-a"), "2:[5, 0, 1]");
  EXPECT_EQ(inputs_of("7,2,1,9\n", "2,3"), "1:[2, 1]");
  EXPECT_EQ(inputs_of("F0,F1\n\"1,024\",1\n"), "2!");
  EXPECT_EQ(inputs_of("F0,F1\n#DIV/0!,1\n(5),1\n#N/A,1\n# a note\n(1/2),1"), "2! | 3! | 4! | 6:[(1/2), 1]");
  for (const char* file : {"a,b,c\n1,0,5\n", "a0,a1,b0,b1\n1,2,3,4", "x^2 + 1, x^3 + 1", "F1,F2\n1,2"})
    EXPECT_TRUE(refuses<InputError>([&] { inputs_of(file); }, "--columns")) << file;
}

TEST(ListsOfInputs, OneLongExpressionIsNoList) {
  EXPECT_TRUE(cli::may_be_a_list("x^2 + 1\n-x^3 + 2\n"));
  EXPECT_FALSE(cli::may_be_a_list("# f\nx^3 -\n2x\n+ (1\n- x)\n"));
}

}  // namespace
}  // namespace exactpadics::tests
