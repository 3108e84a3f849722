using System.Text;
using EffOpt.FileSupport;
using static EffOpt.Tests.Files.FileText;

namespace EffOpt.Tests.Files;

public class IntegerFileTests
{
    private const string Mps = "ROWS| N c|COLUMNS| x c 1|";

    [Theory]
    [InlineData(".mps", Mps + " m 'MARKER' 'INTORG'| y c 1| m 'MARKER' 'INTEND'| z c 1|ENDATA", "1 x 1 y 1 z; y [0, 1]; integer y")]
    [InlineData(".mps", Mps + " m 'MARKER' 'INTORG'| y c 1| m 'MARKER' 'INTEND'|BOUNDS| PL b y|ENDATA", "1 x 1 y; integer y")]
    [InlineData(".mps", Mps + "BOUNDS| BV b x|ENDATA", "1 x; x [0, 1]; integer x")]
    [InlineData(".mps", Mps + "BOUNDS| LI b x 2|ENDATA", "1 x; x [2, inf]; integer x")]
    [InlineData(".mps", Mps + "BOUNDS| UI b x 2.5|ENDATA", "1 x; x [0, 2.5]; integer x")]
    [InlineData(".lp", "min c: x + y + z|generals|x|binaries|z|end", "1 x 1 y 1 z; z [0, 1]; integer x; integer z")]
    public void Integer_variables_are_read_unless_relaxed(string extension, string text, string meaning)
    {
        Assert.Equal($"min c: {meaning}", ProblemText.Of(Read(extension, text)));
        Assert.DoesNotContain(Read(extension, text, new() { Relax = true }).Variables, variable => variable.IsInteger);
    }

    [Fact]
    public void An_integer_variable_with_no_upper_bound_says_so_in_MPS()
    {
        string file = Encoding.UTF8.GetString(Write(Read(".lp", "min x|bounds|x >= 2|generals|x|end"), ".mps"));
        Assert.Contains(" LO BND       x         2\n PL BND       x\n", file, StringComparison.Ordinal);
    }

    [Fact]
    public void Vlp_refuses_an_integer_variable()
    {
        var refusal = Assert.Throws<ProblemFileException>(() => Write(Read(".lp", "min x + crates|generals|crates|end"), ".vlp"));
        Assert.Contains("'crates' is an integer variable", refusal.Message, StringComparison.Ordinal);
    }
}
