namespace EffOpt.Generator.Tests.Running;

/// <summary>Reading a class is part of the call, and stops with it. The tests count what was read, and time nothing.</summary>
public class LimitTests
{
    private const string Slow = """
        public static class Service
        {
            public static int Calls;
            public static Action OnCall = () => System.Threading.Thread.Sleep(10);
            public static readonly Func<int, double> Rate = _ => { Calls++; OnCall(); return 1; };
        }
        public partial class Family
        {
            [Variable] double[] X = new double[300];
            [Constraint] IEnumerable<bool> Rule => X.Select((x, item) => x <= Service.Rate(item));
            [Objective(Sense.Maximize)] double Goal => X.Sum();
            [Objective(Sense.Minimize)] double Other => X[0];
        }
        public partial class LongSum
        {
            [Variable(Max = 1)] double[] X = new double[300];
            [Objective(Sense.Maximize)] double Goal => X.Select((x, item) => x * Service.Rate(item)).Sum();
        }
        """;

    [Theory]
    [InlineData("new Family().Solve(options).Status", SolveStatus.LimitReached)]
    [InlineData("new Family().TraceFrontier(options).Status", SolveStatus.LimitReached)]
    [InlineData("new LongSum().Solve(options).Status", SolveStatus.LimitReached)]
    [InlineData("new Family().FindConflict(options)", nameof(TimeoutException))]
    public void A_slow_member_stops_at_the_time_limit(string call, object ending)
    {
        var (found, calls) = Script.Run<(object, int)>(Slow, $$"""
            var options = new SolveOptions { TimeLimit = TimeSpan.FromMilliseconds(100) };
            try { return ((object?){{call}}, Service.Calls); }
            catch (TimeoutException) { return ((object?)nameof(TimeoutException), Service.Calls); }
            """);

        Assert.Equal(ending, found);
        Assert.InRange(calls, 0, 20);
    }

    [Theory]
    [InlineData("new Family().Solve")]
    [InlineData("new Family().TraceFrontier")]
    [InlineData("new Family().FindConflict")]
    [InlineData("new LongSum().Solve")]
    public void A_slow_member_stops_when_cancelled(string call) => Assert.InRange(Script.Run<int>(Slow, $$"""
        using var source = new System.Threading.CancellationTokenSource();
        Service.OnCall = () => { if (Service.Calls == 5) source.Cancel(); };
        try { {{call}}(source.Token); return -1; } catch (OperationCanceledException) { return Service.Calls; }
        """), 5, 25);

    [Theory]
    [InlineData("[Variable(Max = double.MaxValue)]", "")]
    [InlineData("[Variable(Max = long.MaxValue)]", "")]
    [InlineData("[Variable]", "public double Most { get; set; } = double.MaxValue; [Constraint] bool Room => A <= Most && B <= Most;")]
    [InlineData(
        "[Variable]", "long[] _most = [long.MaxValue]; [Constraint] IEnumerable<bool> Room => new[] { A, B }.Select(v => v <= _most[0]);")]
    public void A_huge_limit_that_does_not_bind_changes_nothing(string mark, string limits) => Assert.Equal(
        (SolveStatus.Optimal, 42.0, 14.0, 0.0),
        Script.Run<object>(
            $$"""
            public partial class Model
            {
                {{mark}} public double A { get; set; }
                {{mark}} public double B { get; set; }
                {{limits}}
                [Constraint] bool Rule => 2 * A <= 28;
                [Objective(Sense.Maximize)] double Goal => 3 * A - 3 * B;
            }
            """,
            "var model = new Model(); var solution = model.Solve(); return (solution.Status, solution.Value, model.A, model.B);"));
}
