using System.Runtime.InteropServices;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>The links below which a node may still hold a plan that is wanted, from the top down.</summary>
internal sealed class Outline
{
    // An edge is cut a little late, so that rounding loses none of it. A point is allowed this share of rounding.
    private const double Spare = 1e-9, Rounding = 1e-12;

    public List<Link> Links { get; } = [];

    public int Count => Links.Count;

    public Band Band => new(Links[^1].Band.Low, Links[0].Band.High);

    /// <summary>The limits that every wanted plan keeps.</summary>
    public Triple Walls => Links[0].Top with { First = Links[^1].Bottom.First };

    /// <summary>The weights at which both ends are worth the same. Null for a lone corner.</summary>
    public Triple? Chord => Links is [{ IsEdge: true } edge] ? new Triple(1, edge.Rate, 0)
        : new Triple(Links[0].Top.Second - Links[^1].Bottom.Second, Links[^1].Bottom.First - Links[0].Top.First, 0)
            is { First: > 0, Second: > 0 } chord ? chord : null;

    private Span<Link> Span => CollectionsMarshal.AsSpan(Links);

    /// <summary>The most that a wanted plan can be worth at some weights.</summary>
    public double Reach(Triple weights)
    {
        double reach = double.NegativeInfinity;
        foreach (ref Link link in Span)
            reach = Unchecked.Max(reach, Unchecked.Max(weights.Dot(link.Top), weights.Dot(link.Bottom)));
        return reach;
    }

    /// <summary>Drops what lies in front of a plane. False if nothing is left.</summary>
    public bool Clip(in Plane plane)
    {
        Span<Link> links = Span;
        int kept = 0;
        foreach (ref Link link in links)
        {
            double top = plane.Room(link.Top), bottom = plane.Room(link.Bottom);
            if (!(top < 0 && bottom < 0))
                links[kept++] = top < 0 || bottom < 0 ? Cut(link, top, bottom) : link;
        }

        CollectionsMarshal.SetCount(Links, kept);
        return kept > 0;
    }

    /// <summary>Whether a plan with these criteria would be wanted.</summary>
    public bool Covers(Triple point)
    {
        double first = point.First - (Rounding * Math.Abs(point.First)), second = point.Second - (Rounding * Math.Abs(point.Second));
        foreach (ref Link link in Span)
        {
            if (link.Top.Second < second)
                return false;
            if (first <= link.Bottom.First && first <= link.Top.First + (link.IsEdge ? link.Rate * (link.Top.Second - second) : 0))
                return true;
        }

        return false;
    }

    /// <summary>Parts two or more links at the border that is nearest to a point's level, which neither side then reaches.</summary>
    public (Band Upper, Band Lower) Divide(Triple point)
    {
        int lower = 1;
        while (lower < Count - 1 && (Links[lower].Top.Second + Links[lower].Bottom.Second) / 2 >= point.Second)
            lower++;
        return (Band with { Low = Links[lower - 1].Band.Low }, Band with { High = Links[lower].Band.High });
    }

    private static Link Cut(in Link edge, double top, double bottom)
    {
        double share = Math.Clamp((top / (top - bottom)) + (top < 0 ? -Spare : Spare), 0, 1);
        Triple point = edge.Top + ((edge.Bottom - edge.Top) * share);
        (double low, double high) = edge.Band;
        double level = high + (share * (low - high));
        return top < 0
            ? edge with { Top = point, Band = new Band(low, Math.Min(high, Math.BitIncrement(Math.Max(level, low)))) }
            : edge with { Bottom = point, Band = new Band(Math.Max(low, Math.BitDecrement(level)), high) };
    }
}
