namespace EffOpt.Cli.Tests;

public class CallTests : CommandTests
{
    [Theory]
    [InlineData("sovle ~plain.lp", "'sovle'")]
    [InlineData("solve", "Required argument")]
    [InlineData("solve ~plain.lp --jsno", "no option '--jsno'")]
    [InlineData("solve ~plain.lp --threads 0", "--threads needs a whole number")]
    [InlineData("solve ~plain.lp --time-limit 1,5", "--time-limit needs a number")]
    [InlineData("solve ~plain.lp --time-limit NaN", "--time-limit needs a number")]
    [InlineData("solve ~plain.lp --prefer", "--prefer")]
    [InlineData("solve ~three.lp --criteria a,b,c,d,e,f,g,h,i,j,k,l,m", "one to twelve names")]
    [InlineData("solve ~two.lp --tolerances 0,0.1,0.1", "gives 3 shares, but the criteria are only 'sales', 'jobs'")]
    [InlineData("frontier ~three.lp --weights 1,2", "gives 2 numbers, but the criteria are 'sales', 'jobs' and 'dust'")]
    [InlineData("frontier ~three.lp --limit jobs=1,jobs=2", "'jobs' twice")]
    [InlineData("solve ~plain.lp --max-rows 2", "more than 2 rows")]
    [InlineData("solve ~plain.lp --max-columns 1", "more than 1 columns")]
    [InlineData("solve ~plain.lp --max-nonzeros 2", "more than 2 nonzeros")]
    [InlineData("solve ~plain.lp --max-line-length 9", "more than 9 bytes on one line")]
    [InlineData("solve ~plain.lp --max-bytes 9", "more than 9 bytes once unpacked")]
    [InlineData("solve ~missing.lp", "no such file")]
    [InlineData("frontier ~plain.lp", "needs two criteria")]
    [InlineData("frontier ~two.lp --limit job=1", "the criteria are 'sales' and 'jobs'")]
    [InlineData("frontier ~two.lp --limit 5", "co2=500")]
    [InlineData("frontier ~two.lp --weights 0,0", "not all 0")]
    [InlineData("frontier ~two.lp ~two.lp --html ~out.html", "give one file")]
    [InlineData("frontier ~two.lp --csv ~two.lp", "would overwrite")]
    [InlineData("frontier ~two.lp --csv ~out --html ~out", "would overwrite")]
    [InlineData("frontier ~two.lp --html ~missing/out.html", "folder that exists")]
    [InlineData("convert ~two.lp ~two.lp", "would overwrite")]
    [InlineData("convert ~two.lp ~two.txt", "names no format")]
    [InlineData("convert ~two.lp ~missing/two.mps", "does not exist")]
    [InlineData("convert ~comma.lp ~out.mps", "Line 3")]
    public void A_bad_call_is_refused_with_its_cause_and_writes_nothing(string call, string cause)
    {
        string[] before = [.. Folder.FileNames];
        var outcome = Run(call);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
        Assert.Equal(before, Folder.FileNames);
    }

    [Theory]
    [InlineData("--help", "effopt convert ")]
    [InlineData("solve --help", "effopt solve model.mps")]
    [InlineData("frontier -h", "--limit co2=500")]
    [InlineData("convert --help", "effopt convert plant.mop plant.lp")]
    public void Help_has_examples(string call, string example)
    {
        var outcome = Run(call);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains(example, outcome.Output.Split("Examples:")[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve ~plain.lp --json")]
    [InlineData("convert ~plain.lp ~out.mps")]
    public void A_stopped_call_says_so_and_writes_nothing(string call)
    {
        Assert.Equal(new(130, "", "effopt: stopped.\n"), Run(call, stop: new CancellationToken(canceled: true)));
        Assert.False(File.Exists(Folder["out.mps"]));
    }
}
