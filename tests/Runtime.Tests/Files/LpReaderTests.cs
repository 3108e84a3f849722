using static EffOpt.Tests.Files.FileText;

namespace EffOpt.Tests.Files;

public class LpReaderTests
{
    [Fact]
    public void Every_section() => Assert.Equal(
        "max sales: 3 chairs 4 tables + 10; min dust: 1 chairs 15 flow[a-b,1]; wood: 1 chairs 2 tables [-inf, 14]; r2: 2 chairs 1 tables [3, 15]; "
        + "paint: 1 chairs 1 stools [9, 9]; r4: -1 chairs [-inf, inf]; late: 1 tables [-inf, 3]; chairs [-5, 8]; tables [0, 1]; flow[a-b,1] [2, 2]; stools [-inf, inf]",
        Meaning(".lp", Sample("several.lp")));

    [Theory]
    [InlineData("max|3x+4y", "max obj: 3 x 4 y")]
    [InlineData("MINIMUM cost : - x", "min cost: -1 x")]
    [InlineData("Maximise: x", "max obj: 1 x")]
    [InlineData("min", "min obj:")]
    [InlineData("min|obj:", "min obj:")]
    [InlineData("min|5 + x + x - 2| + .5 y + 1.", "min obj: 2 x 0.5 y + 4")]
    [InlineData("min|3|x", "min obj: 3 x")]
    [InlineData("min|2e + 3e1x + 2E-1 e2", "min obj: 2 e 30 x 0.2 e2")]
    [InlineData("min|2d1 + 3d2 + 1.5d3", "min obj: 2 d1 3 d2 1.5 d3")]
    [InlineData("min|2d1 x + 3D+00 y + 1.5d-1 z", "min obj: 20 x 3 y 0.15 z")]
    [InlineData("min|3d+2x", "min obj: 3 d 2 x")]
    [InlineData("min|x(1,2) + a.b#3 + stühle \u2212 inflow", "min obj: 1 x(1,2) 1 a.b#3 1 stühle -1 inflow")]
    [InlineData("min multi-objectives|a:|x + 1|b: Weight = -0.5|y", "min a: 1 x + 1; max b: 1 y")]
    public void Objectives(string text, string meaning) => Assert.Equal(meaning, Meaning(".lp", $"{text}|Subject To|End"));

    [Theory]
    [InlineData("x + y < 4|x > 1|x == 2", "r1: 1 x 1 y [-inf, 4]; r2: 1 x [1, inf]; r3: 1 x [2, 2]")]
    [InlineData("x =< 4|-y => -1", "r1: 1 x [-inf, 4]; r2: -1 y [-1, inf]")]
    [InlineData("c: x + 1 + x - y + y|<=|10", "c: 2 x [-inf, 9]")]
    [InlineData("c: x <= 1.4D1|d: x \u2265 1D+0", "c: 1 x [-inf, 14]; d: 1 x [1, inf]")]
    [InlineData("c: 9 >= x + y >= 2", "c: 1 x 1 y [2, 9]")]
    [InlineData("c: -inf <= x <= 1e30", "c: 1 x [-inf, inf]")]
    [InlineData("c: 2 <= 3d1 + x <= 5", "c: 1 x 3 d1 [2, 5]")]
    [InlineData("c: 0 >= -5|-x >= 2", "c: [-5, inf]; r2: -1 x [2, inf]")]
    [InlineData("c: >= 5|x >= 2", "c: [5, inf]; r2: 1 x [2, inf]")]
    [InlineData("x <= 1|r1: x <= 2|r1: x <= 3", "r1_: 1 x [-inf, 1]; r1: 1 x [-inf, 2]; r3: 1 x [-inf, 3]")]
    [InlineData("a: x <= 1 b: x <= 2|7: x <= 3", "a: 1 x [-inf, 1]; b: 1 x [-inf, 2]; 7: 1 x [-inf, 3]")]
    [InlineData("gen: x <= 1|bin + x <= 2|end - x <= 3|st <= 4", "gen: 1 x [-inf, 1]; r2: 1 x 1 bin [-inf, 2]; r3: -1 x 1 end [-inf, 3]; r4: 1 st [-inf, 4]")]
    [InlineData("(12): x <= 1|paint;: x <= 2|,a: x <= 3", "(12): 1 x [-inf, 1]; paint;: 1 x [-inf, 2]; ,a: 1 x [-inf, 3]")]
    [InlineData(";c: 2 (1,2) + 3)a - ,b + ;c + d; + e, + (f >= 1", ";c: 2 (1,2) 3 )a -1 ,b 1 ;c 1 d; 1 e, 1 (f [1, inf]")]
    public void Constraints(string text, string meaning) => Assert.Equal($"min obj: 1 x; {meaning}", Meaning(".lp", $"min x|s.t.|{text}|end"));

    [Theory]
    [InlineData("x <= 4", "[0, 4]")]
    [InlineData("4 >= x", "[0, 4]")]
    [InlineData("-2 <= x", "[-2, inf]")]
    [InlineData("x <= -2", "[-inf, -2]")]
    [InlineData("x <= -2|x >= -3", "[-3, -2]")]
    [InlineData("5 >= x >= 1", "[1, 5]")]
    [InlineData("x = -4", "[-4, -4]")]
    [InlineData("x FREE", "[-inf, inf]")]
    [InlineData("-Inf <= x <= +INFINITY", "[-inf, inf]")]
    [InlineData("x >= -1e30", "[-inf, inf]")]
    [InlineData("x <= 9|bin|x", "[0, 1]")]
    [InlineData("x <= 9|Integers x|gen|semi|sos", "[0, 9]")]
    public void Bounds(string text, string bounds) => Assert.Equal($"min obj: 1 x; x {bounds}", Meaning(".lp", $"min x|such  that:|bounds|{text}|end"));

    [Theory]
    [InlineData("min x|bounds|y <= 1|end", "'y' is in no objective")]
    [InlineData("min multi-objectives|a: Priority=1|x|end", "priorities")]
    [InlineData("min x + y;|end", "'y;' is one variable")]
    [InlineData("min x/2|end", "no division")]
    [InlineData("min x|st|c: x >= 1|c: x >= 2|end", "name is taken")]
    [InlineData("min x|end|x >= 1", "after End")]
    public void What_is_assumed_or_ignored_is_told(string text, string notice) => Assert.Contains(notice, Assert.Single(Notices(".lp", text)), StringComparison.Ordinal);

    [Theory]
    [InlineData("x <= 4", 3, "without End")]
    [InlineData("x +", 3, "without End")]
    [InlineData("x <= 14,5|end", 3, "'14,5' is not a number. A comma")]
    [InlineData("2,5 x <= 1|end", 3, "'2,5'")]
    [InlineData("x <= 1 000|end", 3, "end of the line")]
    [InlineData("x <= 1.2.3|end", 3, "'1.2.3' is not a number")]
    [InlineData("x <= NaN|end", 3, "'NaN'")]
    [InlineData("x + nan <= 1|end", 3, "'nan' is not a finite number")]
    [InlineData("inf x <= 1|end", 3, "infinite")]
    [InlineData("x >= 1e30|end", 3, "no sum can meet")]
    [InlineData("x <= 2 y|end", 3, "variables go on the left")]
    [InlineData("x <= y|end", 3, "variables go on the left")]
    [InlineData("x <= 2 + y|end", 3, "variables go on the left")]
    [InlineData("x y <= 2|end", 3, "found 'y'")]
    [InlineData("x + y|c: x <= 2|end", 4, "found 'c'")]
    [InlineData("x + <= 2|end", 3, "a number or a variable")]
    [InlineData("1 <= x >= 0|end", 3, "both sides")]
    [InlineData("3d+2 x <= 1|end", 3, "Fortran")]
    [InlineData("2(x+y) <= 1|end", 3, "'('")]
    [InlineData("x\u2013y <= 1|end", 3, "has no meaning")]
    [InlineData("x + y <= 1|generals|x, y|end", 5, "punctuation")]
    [InlineData("x <= 1;|end", 3, "end of the line")]
    [InlineData("3 (x - 2 y|+ z(1)) <= 1|end", 4, "cannot group terms")]
    [InlineData("1e308 x|+ 1e308 x <= 1|end", 4, "adds up to infinity")]
    [InlineData("x + [ x ^ 2 ] <= 1|end", 3, "quadratic")]
    [InlineData("x * y <= 1|end", 3, "quadratic")]
    [InlineData("b = 1 -> x <= 1|end", 3, "indicator")]
    [InlineData("Bounds:|-1 <= x|end", 3, "Drop the colon")]
    [InlineData("bounds|2 x <= 1|end", 4, "no coefficient")]
    [InlineData("bounds|x <= 1 <= 2|end", 4, "end of the line")]
    [InlineData("bounds|x >= inf|end", 4, "cannot be +infinity")]
    [InlineData("Semi-Continuous| x|end", 3, "semi-continuous")]
    [InlineData("SOS| s1: S1:: x:1|end", 3, "SOS")]
    [InlineData("General Constraints| g: x = MAX ( y , z )|end", 3, "general constraints")]
    [InlineData("end|Bounds|x <= 1", 4, "goes on after End")]
    public void Refusals(string rest, int line, string cause) => AssertRefused(".lp", $"min x|st|{rest}", line, cause);

    [Theory]
    [InlineData("/* a model */|max: 3x;", 1, "lp_solve")]
    [InlineData("max: 3x + 2y;|c1: x <= 1;", 1, "lp_solve")]
    [InlineData("Subject To|x <= 1|End", 1, "Minimize or Maximize")]
    [InlineData("max x|c: x <= 1|End", 2, "Subject To")]
    [InlineData("max multi-objectives|a: x|a: y|End", 3, "Two objectives")]
    public void Refusals_in_the_objective(string text, int line, string cause) => AssertRefused(".lp", text, line, cause);
}
