using System.Numerics;
using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Modeling;

/// <summary>
/// The arithmetic and the comparisons of one member, recorded in constant time each and never changed, so that
/// <c>sum += x</c> copies nothing and an earlier value of <c>sum</c> stays good.
/// </summary>
internal sealed class LinearTape
{
    private readonly PriorityQueue<double, int> _waiting = new();
    private PooledList<Node> _nodes = new();
    private PooledList<Clause> _clauses = new();

    public enum Relation
    {
        AtMost,
        AtLeast,
        Equal,
        Both,
        Either,
        Same,
        Not,
    }

    /// <summary><c>rest + factor · term</c>, where rest and term are each a number or a <see cref="Symbol"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Combine(double rest, double factor, double term)
    {
        if (Symbol.IsNumber(term) && Symbol.IsNumber(rest))
            return rest + (factor * term);

        // Adding a plain multiple takes it in, which leaves the usual sum of products a single chain.
        if (Symbol.IsNode(term) && _nodes[Symbol.Index(term)] is { Rest: 0 } multiple)
            (factor, term) = (factor * multiple.Factor, multiple.Term);
        return Symbol.ForNode(_nodes.Add(new Node(rest, factor, term)));
    }

    public int Record(Clause clause) => _clauses.Add(clause);

    public Clause ClauseAt(int index) => _clauses[index];

    /// <summary>What lies under any negations of a clause, each of which turns the flag over.</summary>
    public int WithoutNegations(int clause, ref bool isNegated)
    {
        for (; clause >= 0 && _clauses[clause].Relation == Relation.Not; isNegated = !isNegated)
            clause = _clauses[clause].First;
        return clause;
    }

    /// <summary>
    /// Gives out the terms of a number or a symbol, roughly from the last written to the first, and returns its constant term.
    /// </summary>
    /// <param name="expression">The number or the symbol.</param>
    /// <param name="terms">Takes the terms.</param>
    /// <param name="skipsCancelled">Whether to pass over what cancels, so that <c>(sum + x) - sum</c> takes constant time.</param>
    [MethodImpl(HotLoop.Optimized)]
    public double Expand<TSink>(double expression, ref TSink terms, bool skipsCancelled = false)
        where TSink : struct, ITermSink
    {
        // Nodes are taken latest first, so one that is shared (balance += balance * rate) has its whole weight by its
        // turn, and is expanded once.
        ReadOnlySpan<Node> nodes = _nodes.Items;
        double constant = 0, weight = 1, current = expression;
        while (true)
        {
            for (int latestWaiting = LatestWaiting(); Symbol.IsNode(current) && Symbol.Index(current) > latestWaiting;)
            {
                ref readonly Node node = ref nodes[Symbol.Index(current)];
                if (Symbol.IsColumn(node.Term))
                    terms.Add(Symbol.Index(node.Term), weight * node.Factor);
                else
                    (constant, latestWaiting) = (constant + Defer(node.Term, weight * node.Factor), LatestWaiting());
                current = node.Rest;
            }

            if (Symbol.IsColumn(current))
                terms.Add(Symbol.Index(current), weight);
            else
                constant += Defer(current, weight);
            if (!_waiting.TryDequeue(out weight, out int rank))
                return constant;
            while (_waiting.TryPeek(out _, out int next) && next == rank)
                weight += _waiting.Dequeue();
            current = skipsCancelled && weight == 0 ? 0 : Symbol.ForNode(-rank);
        }
    }

    /// <summary>What an expression comes to where the columns have these values.</summary>
    public double Evaluate(double expression, double[] values)
    {
        var terms = new TermTotal(values);
        return Expand(expression, ref terms) + terms.Total;
    }

    /// <summary>A hash code of all that has been recorded.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public ulong Digest()
    {
        // Three checksums side by side, since each step must wait for the last of its own.
        uint rests = 1, factors = 2, terms = 3;
        foreach (ref readonly Node node in _nodes.Items)
        {
            rests = BitOperations.Crc32C(rests, BitConverter.DoubleToUInt64Bits(node.Rest));
            factors = BitOperations.Crc32C(factors, BitConverter.DoubleToUInt64Bits(node.Factor));
            terms = BitOperations.Crc32C(terms, BitConverter.DoubleToUInt64Bits(node.Term));
        }

        ulong digest = Fingerprint.Chain(Fingerprint.Chain(rests, factors), terms);
        foreach (Clause clause in _clauses.Items)
        {
            ulong difference = BitConverter.DoubleToUInt64Bits(clause.Difference);
            digest = Fingerprint.Chain(Fingerprint.Chain(digest, (ulong)clause.Relation), difference);
            digest = Fingerprint.Chain(Fingerprint.Chain(digest, (ulong)clause.First), (ulong)clause.Second);
        }

        return digest;
    }

    /// <summary>Forgets the last member's expressions, which nothing can refer to any more.</summary>
    public void Clear() => _nodes.Count = _clauses.Count = 0;

    public void Release()
    {
        _nodes.Release();
        _clauses.Release();
        _waiting.Clear();
    }

    private int LatestWaiting() => _waiting.TryPeek(out _, out int rank) ? -rank : -1;

    // What a number adds to the constant term. A node adds nothing yet, and waits for its turn.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Defer(double value, double weight)
    {
        if (Symbol.IsNumber(value))
            return value == 0 ? 0 : weight * value;
        _waiting.Enqueue(weight, -Symbol.Index(value));
        return 0;
    }

    /// <summary>How <paramref name="Difference"/> compares with zero, or else logic on one or two earlier clauses.</summary>
    public readonly record struct Clause(Relation Relation, double Difference, int First = 0, int Second = 0);

    private readonly record struct Node(double Rest, double Factor, double Term);
}
