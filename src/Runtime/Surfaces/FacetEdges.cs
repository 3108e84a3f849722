using System.Numerics;
using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.Surfaces;

/// <summary>
/// Finds the edges within a new facet from the walls alone, with no arithmetic: two vertices are joined if they share enough walls
/// and no third vertex lies on all of those.
/// </summary>
internal sealed class FacetEdges(int criteria, Meter meter)
{
    // Up to this many criteria, enough shared walls make an edge, as long as each wall is a facet.
    // Leaving out the search for a third vertex is then safer too: rounding can add an edge, but never lose one.
    private const int MostCriteriaByCount = 4;

    // Each wall's place among those of this facet, which holds while its stamp is the new wall.
    private (int Stamp, int Place)[] _places = [];

    // One bit for each wall of each vertex, and the transpose.
    private ulong[] _wallsOf = [], _verticesOn = [], _left = [];
    private int _wallWords, _vertexWords;

    [MethodImpl(HotLoop.Optimized)]
    public void Join(List<WeightVertex> facet, int newWall, bool mayHaveIdleWalls)
    {
        bool needsThird = mayHaveIdleWalls || criteria > MostCriteriaByCount;
        Index(facet, newWall, needsThird);
        (ulong[] wallsOf, int words) = (_wallsOf, _wallWords);
        for (int one = 1; one < facet.Count; one++)
        {
            for (int other = 0; other < one; other++)
            {
                int shared = 0;
                for (int word = 0; word < words; word++)
                    shared += BitOperations.PopCount(wallsOf[(one * words) + word] & wallsOf[(other * words) + word]);
                if (shared < criteria - 1)
                    continue;

                // The walls of a vertex that has no more than it needs are independent.
                (WeightVertex first, WeightVertex second) = (facet[one], facet[other]);
                bool isSimple = first.Walls.Length == criteria || second.Walls.Length == criteria;
                if ((isSimple || !needsThird || !HasThird(one, other)) && !first.Neighbours.Contains(second))
                {
                    first.Neighbours.Add(second);
                    second.Neighbours.Add(first);
                }
            }

            meter.Spend((long)one * words);
        }
    }

    private void Index(List<WeightVertex> facet, int newWall, bool needsTranspose)
    {
        Buffers.Extend(ref _places, newWall + 1);
        int walls = 0;
        foreach (WeightVertex vertex in facet)
        {
            foreach (int wall in vertex.Walls)
            {
                if (_places[wall].Stamp != newWall)
                    _places[wall] = (newWall, walls++);
            }
        }

        _wallWords = (walls + 63) >> 6;
        _vertexWords = (facet.Count + 63) >> 6;
        Buffers.Reset(ref _wallsOf, checked(facet.Count * _wallWords), 0UL);
        Buffers.Reset(ref _verticesOn, needsTranspose ? checked(walls * _vertexWords) : 0, 0UL);
        Buffers.Reserve(ref _left, _vertexWords);
        for (int vertex = 0; vertex < facet.Count; vertex++)
        {
            foreach (int wall in facet[vertex].Walls)
            {
                int place = _places[wall].Place;
                _wallsOf[(vertex * _wallWords) + (place >> 6)] |= 1UL << place;
                if (needsTranspose)
                    _verticesOn[(place * _vertexWords) + (vertex >> 6)] |= 1UL << vertex;
            }
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    private bool HasThird(int one, int other)
    {
        Span<ulong> left = _left.AsSpan(0, _vertexWords);
        left.Fill(ulong.MaxValue);
        left[one >> 6] &= ~(1UL << one);
        left[other >> 6] &= ~(1UL << other);
        for (int word = 0; word < _wallWords; word++)
        {
            ulong shared = _wallsOf[(one * _wallWords) + word] & _wallsOf[(other * _wallWords) + word];
            for (; shared != 0; shared &= shared - 1)
            {
                int place = (word << 6) + BitOperations.TrailingZeroCount(shared);
                ReadOnlySpan<ulong> vertices = _verticesOn.AsSpan(place * left.Length, left.Length);
                for (int at = 0; at < left.Length; at++)
                    left[at] &= vertices[at];
            }
        }

        meter.Count((long)criteria * left.Length);
        return left.ContainsAnyExcept(0UL);
    }
}
