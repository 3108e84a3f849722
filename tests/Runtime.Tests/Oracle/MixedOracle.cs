using EffOpt.TestModels;

namespace EffOpt.Tests.Oracle;

/// <summary>A point of a frontier with gaps.</summary>
/// <param name="At">Where it is, with both criteria maximised and no constants.</param>
/// <param name="IsOpen">Whether it is dominated.</param>
/// <param name="IsJoined">Whether an edge leads to it from the point before.</param>
internal sealed record ExactPoint(Image At, bool IsOpen, bool IsJoined);

/// <summary>
/// Answers a tiny bounded model with integer variables in exact arithmetic. It lists the vertices of every choice's polytope,
/// cuts the first criterion wherever anything can change, and tests each cut and each stretch by the definition of efficiency.
/// </summary>
internal sealed class MixedOracle
{
    private readonly Model _model;
    private readonly List<Segment> _segments = [];

    public MixedOracle(MixedModel model)
    {
        _model = model.Model;
        foreach (double[] assignment in model.Assignments())
            AddSlice(model.Fixing(assignment), model.Integers);
        Image[] ends = [.. _segments.SelectMany(segment => new[] { segment.From, segment.To }).Distinct()];
        _segments.RemoveAll(segment => ends.Any(end => Beats(end, new Image(segment.From.First, segment.To.Second))));
        Rational[] cuts = [.. _segments.SelectMany(one => _segments.SelectMany(one.CutsWith)).Distinct().OrderDescending()];
        foreach ((int index, Rational cut) in cuts.Index())
        {
            AddPoint(cut);
            if (index + 1 < cuts.Length)
                AddStretch(cut, cuts[index + 1]);
        }
    }

    /// <summary>From the best on the first criterion on. Empty if the model is infeasible.</summary>
    public List<ExactPoint> Points { get; } = [];

    /// <summary>The best preference among efficient plans, or what they approach.</summary>
    public double Value => (double)(_model.Decider.Sign * Best!.Value + _model.Decider.Constant);

    private Rational? Best { get; set; }

    public double[] CriteriaOf(Image image) =>
        [.. _model.Criteria.Zip([image.First, image.Second], (goal, gain) => (double)(goal.Sign * gain + goal.Constant))];

    /// <summary>The efficient point that is best on one criterion while the other is no worse than a limit, or null.</summary>
    public Image? AtLimit(int criterion, double limit)
    {
        Goal goal = _model.Criteria[criterion];
        Rational least = goal.Sign * ((Rational)limit - goal.Constant);
        Image Turned(Image image) => criterion == 0 ? image : new(image.Second, image.First);
        IEnumerable<Image> within =
            from segment in _segments
            let turned = criterion == 0 ? segment : new Segment(Turned(segment.To), Turned(segment.From), 0, 0)
            where turned.From.First.CompareTo(least) >= 0
            select turned.Spans(least) ? turned.At(least) : turned.To;
        return within.OrderByDescending(image => (image.Second, image.First)).Select(image => (Image?)Turned(image)).FirstOrDefault();
    }

    private static bool Beats(Image one, Image other) =>
        one.First.CompareTo(other.First) >= 0 && one.Second.CompareTo(other.Second) >= 0 && one != other;

    private static Rational GainOf(Goal goal, Rational[] plan) =>
        goal.Sign * plan.Index().Aggregate((Rational)0, (sum, term) => sum + term.Item * goal.Coefficients[term.Index]);

    /// <summary>An efficient plan is a blend of two vertices at best, since it lies on a face that one equation cuts.</summary>
    private void AddSlice(Model slice, int integers)
    {
        double[] whole = [.. slice.Variables.Select((limits, column) => column < integers ? limits.Min : 0)];

        // The data are multiples of a quarter, so what the whole values add to a row is exact.
        Row[] rows = [.. slice.Rows.Select(row => new Row(row.ToDense(whole.Length)[integers..], row.Limits.Plus(-row.At(whole))))];
        IEnumerable<Rational[]> plans = new Polyhedron(new Model(slice.Variables[integers..], rows, [])).Points
            .Select(rest => (Rational[])[.. whole[..integers], .. rest]);
        var vertices = plans
            .GroupBy(
                plan => new Image(GainOf(slice.Criteria[0], plan), GainOf(slice.Criteria[1], plan)),
                plan => GainOf(slice.Decider, plan))
            .Select(group => (Image: group.Key, Liking: group.Max())).OrderByDescending(vertex => vertex.Image.First).ToList();
        vertices = vertices.FindAll(vertex => !vertices.Exists(other => Beats(other.Image, vertex.Image)));
        _segments.AddRange(
            from start in vertices.Index()
            from end in vertices.Skip(start.Index)
            let segment = new Segment(start.Item.Image, end.Image, start.Item.Liking, end.Liking)
            where !vertices.Exists(other => segment.Spans(other.Image.First) && Beats(other.Image, segment.At(other.Image.First)))
            select segment);
    }

    /// <summary>The segments that are efficient where the first criterion has a value.</summary>
    private Segment[] EfficientAt(Rational first)
    {
        Segment[] here = [.. _segments.Where(segment => segment.Spans(first))];
        if (here.Length == 0)
            return [];
        var top = new Image(first, here.Max(segment => segment.At(first).Second));

        // A segment falls as the first criterion gains, so one that passes here cannot beat the top, and another does with its end.
        bool isDominated =
            _segments.Exists(segment => segment.To.First.CompareTo(first) > 0 && segment.To.Second.CompareTo(top.Second) >= 0);
        return isDominated ? [] : [.. here.Where(segment => segment.At(first) == top)];
    }

    private void AddPoint(Rational cut)
    {
        if (EfficientAt(cut) is not [var first, ..] segments)
            return;
        Consider(segments, cut);
        if (Points.Count > 0 && Points[^1].At == first.At(cut))
            Points[^1] = Points[^1] with { IsOpen = false };
        else
            Points.Add(new ExactPoint(first.At(cut), IsOpen: false, IsJoined: false));
    }

    private void AddStretch(Rational from, Rational to)
    {
        if (EfficientAt((from + to) / 2) is not [var first, ..] segments)
            return;
        Consider(segments, from);
        Consider(segments, to);
        Image start = first.At(from), end = first.At(to);
        if (Points[^1].At != start)
            Points.Add(new ExactPoint(start, IsOpen: true, IsJoined: false));
        else if (Points[^1].IsJoined && (start - Points[^2].At).IsParallelTo(end - start))
            Points.RemoveAt(Points.Count - 1);
        Points.Add(new ExactPoint(end, IsOpen: true, IsJoined: true));
    }

    private void Consider(Segment[] segments, Rational cut) =>
        Best = segments.Select(segment => (Rational?)segment.LikingAt(cut)).Append(Best).Max();

    /// <summary>The plans between two vertices of one polytope, or one vertex alone.</summary>
    private sealed record Segment(Image From, Image To, Rational FromLiking, Rational ToLiking)
    {
        private Rational Slope { get; } = From == To ? 0 : (To.Second - From.Second) / (To.First - From.First);

        public bool Spans(Rational first) => From.First.CompareTo(first) >= 0 && To.First.CompareTo(first) <= 0;

        public Image At(Rational first) => From == To ? From : new(first, From.Second + Slope * (first - From.First));

        public Rational LikingAt(Rational first) =>
            From == To ? FromLiking : FromLiking + (ToLiking - FromLiking) * (first - From.First) / (To.First - From.First);

        /// <summary>The first criterion at its own ends, and where it is level with a vertex or crosses another edge.</summary>
        public IEnumerable<Rational> CutsWith(Segment other)
        {
            if (ReferenceEquals(this, other))
                return [From.First, To.First];
            if (From == To)
                return [];
            List<Rational> cuts = other.From == other.To ? [From.First + (other.From.Second - From.Second) / Slope] : [];
            if (other.From != other.To && other.Slope != Slope && (Spans(other.From.First) || other.Spans(From.First)))
                cuts.Add(From.First + (other.At(From.First).Second - From.Second) / (Slope - other.Slope));
            return cuts.Where(Spans);
        }
    }
}
