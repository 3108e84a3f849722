using System.Numerics;
using System.Runtime.InteropServices;
using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Kernels;

namespace EffOpt.Integers.Cuts;

/// <summary>
/// Of literals that exclude one another in pairs, at most one holds. Cliques are grown greedily in the graph of the fractional
/// literals, and then take in whatever other literals they can.
/// </summary>
internal sealed class CliqueCuts : ISeparator
{
    private const int MostLiterals = 2000;
    private const long LeastWork = 200_000, WorkForEachNonzero = 30;
    private const double LeastViolation = 0.02;

    private readonly List<int> _literals = [], _clique = [], _members = [], _candidates = [];
    private readonly HashSet<double> _seen = [];
    private List<int>?[] _cliquesOf = [];
    private int[] _vertexOf = [], _stamps = [];
    private ulong[] _edges = [];
    private int _words, _stamp;

    public IntegerParts Part => IntegerParts.CliqueCuts;

    public void Separate(SeparationRound round)
    {
        if (_vertexOf.Length == 0)
            Index(round);
        long end = round.Meter.Operations + LeastWork + (WorkForEachNonzero * round.Program.Nonzeros);
        BuildGraph(round);
        _seen.Clear();
        var common = new ulong[_words];
        for (int first = 0; first < _literals.Count && round.Meter.Operations < end; first++)
        {
            if (Grow(round, first, common) > 1 + LeastViolation && _seen.Add(_clique.Sum(Scatter.Of)))
                Write(round);
        }
    }

    private static double ValueOf(SeparationRound round, int literal) =>
        (literal & 1) == 1 ? round.Values[literal >> 1] : 1 - round.Values[literal >> 1];

    private void Index(SeparationRound round)
    {
        _vertexOf = new int[2 * round.Columns];
        _stamps = new int[2 * round.Columns];
        _cliquesOf = new List<int>?[2 * round.Columns];
        for (int clique = 0; clique < round.Implications.Cliques.Count; clique++)
        {
            foreach (int literal in round.Implications.Cliques[clique])
                (_cliquesOf[literal] ??= []).Add(clique);
        }
    }

    /// <summary>The vertices are in falling order of value, so the first neighbour is the heaviest.</summary>
    private void BuildGraph(SeparationRound round)
    {
        _literals.Clear();
        foreach (int column in round.Program.Integers)
        {
            if (round.IsBinary(column) && IntegerTolerances.IsFractional(round.Values[column]) && _literals.Count < MostLiterals)
                _literals.AddRange([2 * column, (2 * column) + 1]);
        }

        _literals.Sort((one, other) => ValueOf(round, other).CompareTo(ValueOf(round, one)));
        Array.Fill(_vertexOf, -1);
        for (int vertex = 0; vertex < _literals.Count; vertex++)
            _vertexOf[_literals[vertex]] = vertex;
        _words = (_literals.Count + 63) / 64;
        Buffers.Reset(ref _edges, _words * _literals.Count, 0UL);
        foreach (int[] clique in round.Implications.Cliques)
        {
            ListVertices(round, clique);
            for (int at = 1; at < _members.Count; at++)
            {
                for (int before = 0; before < at; before++)
                    Join(_members[at], _members[before]);
            }
        }

        for (int vertex = 0; vertex < _literals.Count; vertex++)
        {
            ListVertices(round, round.Implications.ExcludedBy(_literals[vertex]));
            foreach (int other in _members)
                Join(vertex, other);
        }
    }

    private void ListVertices(SeparationRound round, ReadOnlySpan<int> literals)
    {
        _members.Clear();
        foreach (int literal in literals)
        {
            if (_vertexOf[literal] >= 0)
                _members.Add(_vertexOf[literal]);
        }

        round.Meter.Spend(literals.Length);
    }

    private void Join(int one, int other)
    {
        _edges[(one * _words) + (other >> 6)] |= 1UL << other;
        _edges[(other * _words) + (one >> 6)] |= 1UL << one;
    }

    private double Grow(SeparationRound round, int vertex, ulong[] common)
    {
        _clique.Clear();
        Array.Fill(common, ulong.MaxValue);
        double weight = 0;
        while (vertex >= 0)
        {
            _clique.Add(_literals[vertex]);
            weight += ValueOf(round, _literals[vertex]);
            int next = -1;
            for (int word = _words - 1; word >= 0; word--)
            {
                if ((common[word] &= _edges[(vertex * _words) + word]) != 0)
                    next = (word << 6) + BitOperations.TrailingZeroCount(common[word]);
            }

            vertex = next;
        }

        round.Meter.Spend(_clique.Count * _words);
        return weight;
    }

    private void Write(SeparationRound round)
    {
        _candidates.Clear();
        MarkNeighbours(round, _clique[0], _candidates);
        for (int at = 1; _candidates.Count > 0; at++)
        {
            if (at == _clique.Count)
                _clique.Add(_candidates[0]);
            MarkNeighbours(round, _clique[at], null);
            _candidates.RemoveAll(literal => _stamps[literal] != _stamp);
        }

        double limit = 1;
        foreach (int literal in _clique)
        {
            round.AddTerm(literal >> 1, (literal & 1) == 1 ? 1 : -1);
            limit -= 1 - (literal & 1);
        }

        round.Offer(limit, Part);
    }

    private void MarkNeighbours(SeparationRound round, int literal, List<int>? found)
    {
        _stamps[literal] = ++_stamp;
        Mark(round, round.Implications.ExcludedBy(literal), found);
        foreach (int clique in CollectionsMarshal.AsSpan(_cliquesOf[literal]))
            Mark(round, round.Implications.Cliques[clique], found);
        _stamps[literal] = 0;
    }

    private void Mark(SeparationRound round, ReadOnlySpan<int> literals, List<int>? found)
    {
        foreach (int literal in literals)
        {
            if (found is not null && _stamps[literal] != _stamp)
                found.Add(literal);
            _stamps[literal] = _stamp;
        }

        round.Meter.Spend(literals.Length);
    }
}
