using static EffOpt.Tests.Files.FileText;

namespace EffOpt.Tests.Files;

public class MpsReaderTests
{
    private const string Start = "NAME|ROWS| N c| L r|COLUMNS| x c 1 r 2|";

    [Fact]
    public void Free_layout_with_every_section() => Assert.Equal(
        "max profit: 3 chairs 4 tables + 100; min dust: 15 tables; wood: 1 chairs 2 tables [-inf, 14]; labour: 2.5 chairs [4, 16]; "
        + "paint: 1 chairs -1 stools [8.3, 9]; late: 1 tables [-inf, 0]; chairs [1, 8]; tables [0, 1]; stools [-inf, inf]",
        Meaning(".mop", Sample("free.mop")));

    [Fact]
    public void Fixed_layout_with_blanks_in_names_and_fields_left_out() => Assert.Equal(
        "min net cost: -3 big desk; oak wood: 2 big desk [-inf, 14]; 2: 1 big desk 0.5 stool [0, 3]; big desk [0, 7]; stool [-inf, inf]",
        Meaning(".mps", Sample("fixed.mop")));

    [Theory]
    [InlineData("ROWS| N  c| L  r|COLUMNS|    x c 1     r         2|RHS|    r 5|ENDATA")]
    [InlineData("NAME m|ROWS|N c|L r|COLUMNS|x c 1|x r 2|RHS|RHS r 5|ENDATA")]
    [InlineData("  NAME m|  ROWS|   N c|   L r|  COLUMNS|   x c 1 r 2|  RHS|   r 5|  ENDATA")]
    [InlineData("ROWS| N c $ cost| L r|COLUMNS| * so far| x c 1 $ each| x r 2|RHS  RHS1| RHS1 r 5|SOS|ENDATA|* the end")]
    [InlineData(
        "$ a title|ROWS|$N d| N c| L r|$|COLUMNS|$ x r 7|$the products| x c 1 r 2| $ so far|RHS|$ r 9| s r 5|BOUNDS|$ UP b x 1|ENDATA")]
    public void Loose_layouts(string text) => Assert.Equal("min c: 1 x; r: 2 x [-inf, 5]", Meaning(".mps", text));

    [Fact]
    public void A_record_may_begin_with_a_name_that_has_a_dollar_sign() => Assert.Equal(
        "min c: 1 x 3 $y; r: 2 x 4 $z [-inf, 5]",
        Meaning(".mps", $"{Start}$y c 3| $z r 4|RHS|$set r 5|ENDATA"));

    [Theory]
    [InlineData("RHS| s r 1| t r 2", "min c: 1 x; r: 2 x [-inf, 1]")]
    [InlineData("RHS| s c 3| t c 4 r 2", "min c: 1 x + -3; r: 2 x [-inf, 2]")]
    [InlineData("RANGES| u r 5|RHS| s c 0| t r 2| s r 1", "min c: 1 x; r: 2 x [-4, 1]")]
    [InlineData("RHS| s r 9|RANGES| u r 5| v r 1", "min c: 1 x; r: 2 x [4, 9]")]
    public void Of_two_sets_that_name_a_row_the_first_wins(string rest, string meaning) =>
        Assert.Equal(meaning, Meaning(".mps", $"{Start}{rest}|ENDATA"));

    [Theory]
    [InlineData(" UP b y 4| LO b y 1", "y [1, 4]")]
    [InlineData(" MI y", "y [-inf, inf]")]
    [InlineData(" PL b x| FR b 7", "7 [-inf, inf]")]
    public void A_column_may_first_appear_in_the_bounds(string records, string bounds) =>
        Assert.Equal($"min c: 1 x; r: 2 x [-inf, 0]; {bounds}", Meaning(".mps", $"{Start}BOUNDS|{records}|ENDATA"));

    [Theory]
    [InlineData("L", "4", "[6, 10]")]
    [InlineData("L", "-4", "[6, 10]")]
    [InlineData("G", "4", "[10, 14]")]
    [InlineData("G", "-4", "[10, 14]")]
    [InlineData("E", "4", "[10, 14]")]
    [InlineData("E", "-4", "[6, 10]")]
    [InlineData("E", "0", "[10, 10]")]
    [InlineData("E", "1e30", "[10, inf]")]
    public void A_range_before_or_after_its_right_hand_side(string type, string range, string limits)
    {
        foreach (string sections in new[] { $"RHS| s r 10|RANGES| s r {range}", $"RANGES| s r {range}|RHS| s r 10" })
            Assert.Equal($"min c: 1 x; r: 2 x {limits}", Meaning(".mps", $"ROWS| N c| {type} r|COLUMNS| x c 1 r 2|{sections}|ENDATA"));
    }

    [Theory]
    [InlineData(" UP b x 4", "[0, 4]")]
    [InlineData(" up x 0", "[0, 0]")]
    [InlineData(" UP b x -2", "[-inf, -2]")]
    [InlineData(" UP b x -2| LO b x -5", "[-5, -2]")]
    [InlineData(" LO b x 0| UP b x -2", "[0, -2]")]
    [InlineData(" FX b x 3", "[3, 3]")]
    [InlineData(" FR x", "[-inf, inf]")]
    [InlineData(" FR b x 0", "[-inf, inf]")]
    [InlineData(" UP b x 4| MI b x", "[-inf, 4]")]
    [InlineData(" LO b x 1| UP b x 4| PL b x", "[1, inf]")]
    [InlineData(" LO b x -1e30| UP b x Infinity", "[-inf, inf]")]
    [InlineData(" UP b x 9.9e29", "[0, 9.9E+29]")]
    [InlineData(" BV x 1", "[0, 1]")]
    [InlineData(" LI b x 2| UI b x 5", "[2, 5]")]
    [InlineData(" UP b x 4| UP other x 6", "[0, 6]")]
    public void Bounds(string records, string bounds) => Assert.EndsWith($"; x {bounds}", Meaning(".mps", $"{Start}BOUNDS|{records}|ENDATA"), StringComparison.Ordinal);

    [Theory]
    [InlineData("OBJSENSE MAX|ROWS| N c| N d|COLUMNS| x c 1 d 2|ENDATA", "max c: 1 x")]
    [InlineData("NAME|OBJSENSE|maximize|ROWS| N c|COLUMNS| x c 1|ENDATA", "max c: 1 x")]
    [InlineData("ROWS| N c|COLUMNS| x c 1|OBJSENSE| MAX|ENDATA", "max c: 1 x")]
    [InlineData("*SENSE:Maximize|ROWS| N c|COLUMNS| x c 1|ENDATA", "max c: 1 x")]
    [InlineData("*SENSE:Maximize|OBJSENSE MIN|ROWS| N c|COLUMNS| x c 1|ENDATA", "min c: 1 x")]
    [InlineData("OBJNAME| d|ROWS| N c| N d|COLUMNS| x c 1 d 2|ENDATA", "min d: 2 x")]
    [InlineData("ROWS| N c 1 -2 0 0|COLUMNS| x c 1|RHS| s c 7|ENDATA", "max c: 1 x + -7")]
    [InlineData("ROWS| N c| E r|COLUMNS| x c 1| y c 2| x r 3|ENDATA", "min c: 1 x 2 y; r: 3 x [0, 0]")]
    [InlineData("ROWS| G r|COLUMNS| x r 3|ENDATA", "min obj1:; r: 3 x [0, inf]")]
    public void The_objective(string text, string meaning) => Assert.Equal(meaning, Meaning(".mps", text));

    [Theory]
    [InlineData("BOUNDS| UP b x -2|ENDATA", "lower bound -infinity: 'x'")]
    [InlineData("BOUNDS| UP b x 2| UP other x 3|ENDATA", "further sets after 'b'")]
    [InlineData("BOUNDS| UP b y 4|ENDATA", "'y' is in no objective")]
    [InlineData("RHS| s r 1| t r 2|ENDATA", "right-hand side of 'r'. The first set wins")]
    [InlineData("RANGES| s r 1| t r 2|ENDATA", "range of 'r'. The first set wins")]
    [InlineData("RANGES| s c 2|ENDATA", "range on an N row")]
    [InlineData("ENDATA|signed, the author", "after ENDATA")]
    [InlineData(" m 'MARKER' 'INTORG'| y c 1|ENDATA", "between 0 and 1")]
    public void What_is_assumed_or_ignored_is_told(string rest, string notice) =>
        Assert.Contains(Notices(".mps", Start + rest), told => told.Contains(notice, StringComparison.Ordinal));

    [Theory]
    [InlineData("RHS| s r 5", 8, "without ENDATA")]
    [InlineData("RHS| s r 14,5|ENDATA", 8, "'14,5' is not a number. A comma")]
    [InlineData("RHS| s r NaN|ENDATA", 8, "'NaN' is not a number")]
    [InlineData("RHS| s r 1 000|ENDATA", 8, "A line of RHS holds")]
    [InlineData("RHS| s r|ENDATA", 8, "A line of RHS holds")]
    [InlineData("RHS| s r 1| s r 2|ENDATA", 9, "right-hand side of 'r' is given twice")]
    [InlineData("RHS| s r -1e30|ENDATA", 8, "cannot be -infinity")]
    [InlineData("RHS| s r 1e30|RANGES| s r 1|ENDATA", 10, "right-hand side is infinite")]
    [InlineData(" y q 1|ENDATA", 7, "row 'q' is not in the ROWS")]
    [InlineData(" y r 1e999|ENDATA", 7, "'1e999' is infinite")]
    [InlineData(" y r|ENDATA", 7, "A line of COLUMNS holds")]
    [InlineData(" y r 1| x r 3|ENDATA", 8, "'x' in 'r' is given twice")]
    [InlineData(" S1 m 'MARKER' 'SOSORG'|ENDATA", 7, "SOS")]
    [InlineData("BOUNDS| SC b x 4|ENDATA", 8, "semi-continuous")]
    [InlineData("BOUNDS| XX b x 4|ENDATA", 8, "not 'XX'")]
    [InlineData("BOUNDS| UP b x 4| UP b 4|ENDATA", 9, "A line of BOUNDS holds")]
    [InlineData("BOUNDS| LO b x inf|ENDATA", 8, "cannot be +infinity")]
    [InlineData("QUADOBJ| x x 2|ENDATA", 7, "quadratic")]
    [InlineData("QCMATRIX r| x x 2|ENDATA", 7, "quadratic")]
    [InlineData("CSECTION k 0.0 QUAD| x|ENDATA", 7, "cone")]
    [InlineData("SOS| S1 SOS s1 1| x 1|ENDATA", 7, "SOS")]
    [InlineData("INDICATORS| IF r x 1|ENDATA", 7, "indicator")]
    [InlineData("ENDATA|NAME more|QSECTION| x x 2|ENDATA", 8, "goes on after ENDATA")]
    [InlineData("BONDS|ENDATA", 7, "'BONDS' is not a section")]
    [InlineData("ROWS| G r|ENDATA", 8, "'r' is declared twice")]
    [InlineData("ROWS| X q|ENDATA", 8, "not 'X'")]
    [InlineData("OBJSENSE| UP|ENDATA", 8, "MAX or MIN")]
    [InlineData("OBJNAME r|ENDATA", 7, "not an N row")]
    public void Refusals(string rest, int line, string cause) => AssertRefused(".mps", Start + rest, line, cause);
}
