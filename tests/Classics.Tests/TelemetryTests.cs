using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace EffOpt.Classics.Tests;

/// <summary>Listens as an exporter would. Other tests solve at the same time, so only the calls on this file's model count.</summary>
public sealed class TelemetryTests : IDisposable
{
    private readonly ConcurrentQueue<Activity> _activities = new();
    private readonly ConcurrentQueue<(Instrument Instrument, double Value, Dictionary<string, object?> Tags)> _measurements = new();
    private readonly ActivityListener _tracer = new()
    {
        ShouldListenTo = source => source.Name == "EffOpt",
        Sample = (ref _) => ActivitySamplingResult.AllData,
    };

    private readonly MeterListener _recorder = new();

    public TelemetryTests()
    {
        _tracer.ActivityStopped = activity =>
        {
            if (activity.GetTagItem("effopt.model") is nameof(Watched))
                _activities.Enqueue(activity);
        };
        _recorder.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "EffOpt")
                listener.EnableMeasurementEvents(instrument);
        };
        _recorder.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Note(instrument, value, tags));
        _recorder.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Note(instrument, value, tags));
    }

    public void Dispose()
    {
        _tracer.Dispose();
        _recorder.Dispose();
    }

    [Fact]
    public void A_solve_is_one_activity_under_the_callers()
    {
        ActivitySource.AddActivityListener(_tracer);
        using Activity request = new Activity("request").Start();

        Solution solution = new Watched().Solve();

        Activity activity = Assert.Single(_activities);
        Assert.Equal(("effopt.solve", request, ActivityStatusCode.Unset), (activity.OperationName, activity.Parent, activity.Status));
        Assert.Same(request, Activity.Current);
        Assert.Equal(
            new Dictionary<string, object?>
            {
                ["effopt.operation"] = "solve",
                ["effopt.model"] = "Watched",
                ["effopt.status"] = "Optimal",
                ["effopt.variables"] = 30L,
                ["effopt.constraints"] = 3L,
                ["effopt.pivots"] = solution.Pivots,
                ["effopt.nodes"] = solution.Nodes,
            },
            activity.TagObjects.ToDictionary());
    }

    [Fact]
    public void The_metrics_are_the_answers_own_figures()
    {
        _recorder.Start();

        Solution solution = new Watched().Solve();

        Assert.True(solution is { Pivots: > 0, Nodes: > 0, Elapsed.Ticks: > 0 });
        Assert.Equal(
            [
                ("effopt.duration", "s", solution.Elapsed.TotalSeconds),
                ("effopt.variables", "{variable}", 30),
                ("effopt.constraints", "{constraint}", 3),
                ("effopt.pivots", "{pivot}", solution.Pivots),
                ("effopt.nodes", "{node}", solution.Nodes),
            ],
            _measurements.Select(taken => (taken.Instrument.Name, taken.Instrument.Unit, taken.Value)));
        Assert.All(_measurements, taken => Assert.Equal(["solve", "Watched", "Optimal"], taken.Tags.Values));
    }

    [Fact]
    public void Each_kind_of_call_is_reported_once_from_a_class_and_from_a_problem()
    {
        var model = new Watched { Projects = 8 };
        Problem problem = model.ToProblem();
        ActivitySource.AddActivityListener(_tracer);

        Frontier frontier = model.TraceFrontier();
        model.FindConflict();
        model.FindRange(frontier.Points[0].Constraints[0]);
        Solver.TraceFrontier(problem);
        Solver.FindConflict(problem);
        Solver.FindRange(problem, Solver.Solve(problem).Plan!.Constraints[0]);

        Assert.Equal(
            ["trace_frontier", "find_conflict", "find_range", "trace_frontier", "find_conflict", "solve", "find_range"],
            _activities.Select(activity => activity.OperationName["effopt.".Length..]));
        Assert.All(_activities, activity => Assert.Equal(30L, activity.GetTagItem("effopt.variables")));
        Assert.InRange(frontier.Elapsed, TimeSpan.FromTicks(1), TimeSpan.MaxValue);
        Assert.NotEqual(0L, _activities.First().GetTagItem("effopt.nodes"));
    }

    [Fact]
    public void A_call_that_throws_is_an_error_with_its_type()
    {
        ActivitySource.AddActivityListener(_tracer);
        _recorder.Start();

        var error = Assert.Throws<ModelDataException>(() => new Watched { Share = double.NaN }.Solve());

        Activity activity = Assert.Single(_activities);
        Assert.Equal((ActivityStatusCode.Error, error.Message), (activity.Status, activity.StatusDescription));
        Assert.Equal("EffOpt.ModelDataException", Assert.Single(_measurements).Tags["error.type"]);
        Assert.Null(Activity.Current);
    }

    private void Note(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        Dictionary<string, object?> named = tags.ToArray().ToDictionary();
        if (named["effopt.model"] is nameof(Watched))
            _measurements.Enqueue((instrument, value, named));
    }
}

internal sealed partial class Watched
{
    public int Projects { get; init; } = 30;

    public double Share { get; init; } = 0.5;

    [Variable] public bool[] Funded { get; } = new bool[30];

    [Objective(Sense.Maximize)] public int Income => Total(3);

    [Objective(Sense.Maximize)] public int Jobs => Total(4);

    [Constraint] private IEnumerable<bool> Budgets => Enumerable.Range(0, 3).Select(kind => Total(kind) <= Share * 60 * Projects);

    private static int Figure(int kind, int project) => 10 + ((((project + 3) * (project + 7 + (11 * kind)) * 31) + (kind * 17)) % 97);

    private int Total(int kind) => Enumerable.Range(0, Projects).Sum(project => Funded[project] ? Figure(kind, project) : 0);
}
