using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace EffOpt.Tests.Reports;

public class CornerCsvTests
{
    [Fact]
    public void Each_corner_is_a_row_with_its_weights_and_its_plan()
    {
        string[][] rows = Read(Frontiers.Steps());

        Assert.Equal(["Corner", "Cost", "CO2", "Jobs", "Min weight", "Max weight", "Exchange rate to next", "Note", "Insulate", "Electrify", "Capture"], rows[0]);
        Assert.Equal(5, rows.Length);
        Assert.Equal([2, 110, 30, 3, 1 / 3.0, 0.75, 2, 1, 0, 0], rows[2].Where(cell => cell != "").Select(Parse), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal("", rows[4][6]);
    }

    [Fact]
    public void Numbers_keep_every_digit()
    {
        Frontier frontier = Frontiers.Steps(firstUnit: Math.PI * 1e15, secondUnit: Math.E * 1e-12);
        Assert.Equal(frontier.Points.SelectMany(corner => corner.Criteria), Read(frontier).Skip(1).SelectMany(row => row[1..3]).Select(Parse));
    }

    [Theory]
    [InlineData("a,b", "a,b")]
    [InlineData("say \"no\"", "say \"no\"")]
    [InlineData("two\nlines", "two\nlines")]
    [InlineData("<script>", "<script>")]
    [InlineData("a-b=c", "a-b=c")]
    [InlineData("bell\a", @"bell\u0007")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("＝1", "'＝1")]
    [InlineData(" \t=1", " \t'=1")]
    [InlineData("a;=1", "a;'=1")]
    [InlineData("a;\"=1", "a;\"'=1")]
    public void A_name_is_one_cell_and_never_a_formula(string name, string cell)
    {
        string[] header = Read(Frontiers.Steps(name))[0];
        Assert.Equal([cell, cell, cell, cell], [.. header[1..4], header[8]]);
    }

    [Fact]
    public void Rays_are_noted_at_their_corners()
    {
        string[][] rows = Read(Frontiers.Named("rays"));
        int note = Array.IndexOf(rows[0], "Note");

        Assert.Contains("without end from here in the direction (-", rows[1][note]);
        Assert.Matches(@"without end from here in the direction \(\d", rows[2][note]);
    }

    [Fact]
    public void Gaps_and_open_ends_have_columns_and_what_a_point_lacks_is_empty()
    {
        string[][] rows = Read(GappedFrontiers.Named("modes"));
        static string Rounded(string cell) =>
            cell is [>= '0' and <= '9', ..] ? Parse(cell).ToString("0.###", CultureInfo.InvariantCulture) : cell;

        Assert.Equal(
            [
                "Point,Cost,CO2,Jobs,Min weight,Max weight,Exchange rate to next,Exchange rate over gap,Joined to next,Open end",
                "1,0,100,1,0.625,1,1,,TRUE,FALSE",
                "2,30,70,1,,,,,FALSE,TRUE",
                "3,30,50,4,0.417,0.625,,,FALSE,FALSE",
                "4,60,50,2,,,1,,TRUE,TRUE",
                "5,90,20,2,,,,0.5,FALSE,FALSE",
                "6,100,0,3,0,0.417,,,FALSE,FALSE",
            ],
            rows.Select(row => string.Join(',', row[..10].Select(Rounded))));
    }

    [Fact]
    public void With_three_criteria_each_corner_has_weights_that_make_it_best()
    {
        string[][] rows = Read(ManyFrontiers.Named("suppliers"));
        double[][] numbers = [.. rows.Skip(1).Select(row => row.Where(cell => cell != "").Select(Parse).ToArray())];

        Assert.Equal(
            ["Corner", "Cost", "CO2", "Service", "Jobs", "Weight of Cost", "Weight of CO2", "Weight of Service", "Note"], rows[0][..9]);
        Assert.Equal([3, 150, 10, 95, 7, 0, 0, 0, 1, 0, 0], [.. numbers[2][..5], .. numbers[2][8..]], (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.All(numbers, row =>
            Assert.Same(row, numbers.MinBy(other => (row[5] * other[1]) + (row[6] * other[2]) - (row[7] * other[3]))));
    }

    [Fact]
    public void Integer_points_of_three_criteria_have_no_weights()
    {
        string[][] rows = Read(ManyFrontiers.Named("whole"));

        Assert.Equal(["Point", "Cost", "CO2", "Service", "Jobs", "Note", "A", "B", "C", "D", "E", "Offsets"], rows[0]);
        Assert.Equal(["3", "140", "25", "81", "5", "", "0", "0", "1", "0", "0", "0"], rows[3]);
    }

    [Theory]
    [InlineData("ray", @"in the direction \(1, -0\.0333\d*, 0\)")]
    [InlineData("coarse", "^Not complete. A resolution was set.")]
    [InlineData("cut short", "^Not complete. The trace stopped at a limit.")]
    public void With_three_criteria_the_notes_tell_what_the_rows_do_not(string shape, string note)
    {
        string[][] rows = Read(ManyFrontiers.Named(shape));
        Assert.Matches(note, Assert.Single(rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], "Note")]), cell => cell != ""));
    }

    [Fact]
    public void An_unbounded_preference_is_noted() => Assert.Contains(Read(Frontiers.Named("unbounded"))[1], cell => cell.StartsWith("No best plan", StringComparison.Ordinal));

    [Fact]
    public void With_no_corners_there_is_only_the_header() => Assert.Single(Read(Frontiers.Named("infeasible")));

    [Theory]
    [InlineData(3, 16_001)]
    [InlineData(2000, 2000)]
    public void Plans_too_large_for_a_spreadsheet_are_left_out_with_a_note(int corners, int variables)
    {
        string[][] rows = Read(Frontiers.Curve(corners, variables));

        Assert.Equal(corners + 1, rows.Length);
        Assert.Equal("Note", rows[0][^1]);
        Assert.Contains("variables are left out", rows[1][^1]);
    }

    private static string[][] Read(Frontier frontier)
    {
        using var parser = new TextFieldParser(new StringReader(FrontierReport.ToCsv(frontier))) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
            rows.Add(row);
        Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
        return [.. rows];
    }

    private static double Parse(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
}
