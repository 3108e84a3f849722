using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Surfaces;

namespace EffOpt.Solving.Many;

/// <summary>The vertices and rays of a continuous problem. Each vertex keeps only what its basis changed from the one before.</summary>
internal sealed class SurfaceShape : ManyShape
{
    private readonly ScaledCriteria _criteria;
    private readonly Bases _bases;
    private readonly int[] _logLengths;

    public SurfaceShape(Problem problem, ScaledCriteria criteria, BasisReader reader, SurfaceSearch search)
        : base(problem, search.IsComplete)
    {
        _criteria = criteria;
        _bases = new Bases(problem, reader, search.Log);
        var surface = new Surface(search.Polytope!);
        _logLengths = Array.ConvertAll(surface.Vertices, vertex => vertex.LogLength);
        Points = Array.ConvertAll(surface.Vertices, PointOf);
        Rays = [.. surface.Rays.Select(ray => new FrontierRay(
            Points[Array.FindIndex(surface.Vertices, ray.From.IsSameAs)],
            [.. ray.Ray.Criteria.Select((rate, criterion) => rate / criteria.FactorOf(criterion))]))];
    }

    /// <summary>The best plan in order of priority. There is none if a ray improves the first criterion that it changes.</summary>
    public FrontierPoint? First =>
        Rays.Any(ray => ray.Direction.Select((rate, at) => rate * Program.Objectives[at].Sign).First(gain => gain != 0) > 0)
            ? null
            : Points[0];

    public override Plan? ForWeights(ReadOnlySpan<double> weights)
    {
        double[] given = [.. weights];
        foreach (FrontierRay ray in Rays)
        {
            double[] gains = [.. ray.Direction.Select((rate, at) => given[at] * rate * Program.Objectives[at].Sign)];
            if (gains.Sum() > Tolerances.RelativeTie * gains.Sum(Math.Abs))
                return null;
        }

        // The best of some of the vertices is not optimal for these weights, so it keeps its own.
        int best = BestFor(weights);
        if (!IsComplete)
            return Points[best];
        double largest = given.Max();
        double[] scaled = [.. given.Select((weight, criterion) => weight / largest / Math.Abs(_criteria.FactorOf(criterion)))];
        double sum = scaled.Sum();
        scaled = Array.ConvertAll(scaled, weight => weight / sum);
        var outcome = new Outcome([.. Points[best].Criteria], Points[best].Value, _criteria.Prepared.BlendOfAll(scaled).AllUser);
        return new Plan(outcome, new Source(_bases, _logLengths[best], scaled));
    }

    /// <summary>Such a plan is seldom a vertex, so it takes a solve of its own.</summary>
    public override Plan? WithinLimits(double?[] limits)
    {
        if (limits.Where((limit, criterion) => limit * Program.Objectives[criterion].Sign == double.PositiveInfinity).Any())
            return null;
        var meter = new Meter();
        meter.Start(SolveOptions.Default, CancellationToken.None);
        try
        {
            return new PrioritySolve(Program, Problem.Names, SolveOptions.Default, meter).SolveWithin(limits).Best;
        }
        catch (SolveInterruption)
        {
            throw _bases.Failure();
        }
    }

    private FrontierPoint PointOf(Extreme vertex)
    {
        Span<double> values = stackalloc double[_criteria.Count], weights = stackalloc double[_criteria.Count];
        double sum = 0;
        for (int criterion = 0; criterion < values.Length; criterion++)
        {
            double unit = Math.Abs(_criteria.FactorOf(criterion)), value = _criteria.ToUser(criterion, vertex.Criteria[criterion]);
            values[criterion] = Math.Abs(value) * unit <= vertex.Errors[criterion] / Tolerances.SameVertexFactor ? 0 : value;
            sum += weights[criterion] = vertex.Weights[criterion] * unit;
        }

        foreach (ref double weight in weights)
            weight /= sum;
        double worth = Program.HasPreference ? _criteria.PreferenceToUser(vertex.Preference) : values[0];
        return new FrontierPoint(new Outcome(values, worth, weights), new Source(_bases, vertex.LogLength, vertex.Weights));
    }

    private sealed class Bases(Problem problem, BasisReader reader, BasisLog log) : PlanWorkshop(problem)
    {
        private readonly VariableStatus[] _statuses = [.. log.Checkpoint];
        private int _length;

        public PlanSheet Read(int logLength, double[] weights)
        {
            log.Replay(_statuses, _length, logLength);
            _length = logLength;
            return reader.Read(_statuses, weights) ?? throw Failure();
        }
    }

    private sealed class Source(Bases bases, int logLength, double[] weights) : PlanSource(bases)
    {
        private readonly Bases _bases = bases;

        protected override double[] BuildValues() => [.. BuildSheet().Values];

        protected override PlanSheet BuildSheet() => _bases.Read(logLength, weights);
    }
}
