namespace EffOpt.Reports;

/// <summary>Where a chart's parts go, in the pixels of its natural size.</summary>
internal sealed class ChartLayout
{
    public const double Width = 680, Height = 460;
    public const double Top = 44, Bottom = Height - 70, Right = Width - 24;
    public const double FontSize = 12;

    /// <summary>How much chart.css enlarges text when the chart shrinks to a phone's width. The margins leave room for it.</summary>
    public const double GreatestZoom = 2;

    // Each marker is a stop for the Tab key, and many more than this would merge into the line.
    private const int MostMarkers = 60;
    private const double SpacingOfThinnedMarkers = 24;
    private const double TouchingDots = 8;

    // How far the axes reach along a ray, as a share of what they span without it.
    private const double RayReach = 0.35;

    public ChartLayout(ChartModel model)
    {
        Model = model;
        List<ChartPoint> shown = [.. model.Corners];
        if (model.Mark is { } mark)
            shown.Add(mark.At);
        if (shown.Count == 0)
            shown.Add(default);
        shown.AddRange([.. model.Rays.Select(ray => PointAlong(ray, shown))]);

        X = new Axis(shown.Min(point => point.X), shown.Max(point => point.X));
        Y = new Axis(shown.Min(point => point.Y), shown.Max(point => point.Y));
        LabelEms = Math.Max(2, Y.Ticks.Max(tick => UserText.Width(tick.Label)));
        Left = Math.Ceiling(LabelEms * FontSize * GreatestZoom) + 14;
        Corners = [.. model.Corners.Select(Place)];
        Markers = Corners.Count <= MostMarkers
            ? [.. Enumerable.Range(0, Corners.Count)]
            : CornersApartBy(SpacingOfThinnedMarkers, new Stretch(0, Corners.Count - 1));
        HasSmallDots = model.Stretches.Count > 1 && (Markers.Count < Corners.Count || Ends.Any(TouchesOpenEnd));
    }

    public ChartModel Model { get; }

    public Axis X { get; }

    public Axis Y { get; }

    /// <summary>The width of the labels beside the vertical axis.</summary>
    public double LabelEms { get; }

    public double Left { get; }

    public IReadOnlyList<ChartPoint> Corners { get; }

    /// <summary>The indices of the corners that get a tip and a stop for the Tab key.</summary>
    public IReadOnlyList<int> Markers { get; }

    /// <summary>Whether the frontier has gaps that dots of the usual size would hide, or open ends that they would fill.</summary>
    public bool HasSmallDots { get; }

    /// <summary>The indices of the lone points and of both ends of the other stretches.</summary>
    public IEnumerable<int> Ends => Model.Stretches.SelectMany(stretch => new[] { stretch.First, stretch.Last }).Distinct();

    public double PlaceX(double value) => Left + X.Share(value) * (Right - Left);

    public double PlaceY(double value) => Bottom - Y.Share(value) * (Bottom - Top);

    public ChartPoint Place(ChartPoint point) => new(PlaceX(point.X), PlaceY(point.Y));

    /// <summary>Whether a dot at the corner would reach into the ring of an open end.</summary>
    public bool TouchesOpenEnd(int corner) =>
        Ends.Any(end => end != corner && Model.IsOpen(end) && Corners[end].DistanceTo(Corners[corner]) < TouchingDots);

    /// <summary>Where the ray leaves the plot.</summary>
    public ChartPoint EndOf(ChartRay ray)
    {
        ChartPoint from = Corners[ray.Corner];
        double dx = X.ShareOfChange(ray.Direction.X) * (Right - Left), dy = -Y.ShareOfChange(ray.Direction.Y) * (Bottom - Top);
        double steps = Math.Min(Math.Abs(((dx > 0 ? Right : Left) - from.X) / dx), Math.Abs(((dy > 0 ? Bottom : Top) - from.Y) / dy));
        return new(from.X + steps * dx, from.Y + steps * dy);
    }

    /// <summary>The indices of both ends, and of corners between them that are at least so many pixels apart.</summary>
    public List<int> CornersApartBy(double pixels, Stretch stretch)
    {
        List<int> kept = [];
        for (int index = stretch.First; index <= stretch.Last; index++)
        {
            if (index == stretch.First || index == stretch.Last || (AreApart(index, kept[^1]) && AreApart(index, stretch.Last)))
                kept.Add(index);
        }

        return kept;

        bool AreApart(int a, int b) => Corners[a].DistanceTo(Corners[b]) >= pixels;
    }

    private ChartPoint PointAlong(ChartRay ray, List<ChartPoint> shown)
    {
        ChartPoint from = Model.Corners[ray.Corner], direction = ray.Direction;
        double width = shown.Max(point => point.X) - shown.Min(point => point.X);
        double height = shown.Max(point => point.Y) - shown.Min(point => point.Y);

        // A lone corner spans nothing, so its distance from the origin sets the scale.
        double steps = Model.Corners.Count > 1 || (width > 0 && height > 0)
            ? Math.Min(width / Math.Abs(direction.X), height / Math.Abs(direction.Y))
            : Math.Max(Math.Abs(from.X / direction.X), Math.Abs(from.Y / direction.Y));
        steps = steps > 0 && double.IsFinite(steps) ? steps * RayReach : 1;
        return new(from.X + steps * direction.X, from.Y + steps * direction.Y);
    }
}
