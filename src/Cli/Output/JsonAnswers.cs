using System.Buffers;
using System.Text;
using System.Text.Json;

namespace EffOpt.Cli.Output;

/// <summary>Writes one line of JSON for each file.</summary>
internal sealed class JsonAnswers(TextWriter output) : IAnswerWriter
{
    private const int BlockLength = 1 << 15;

    private readonly ArrayBufferWriter<byte> _block = new();

    public void Write(Answer answer) => WriteLine(answer.File, JsonNamingPolicy.CamelCase.ConvertName(answer.Status.ToString()), json =>
    {
        json.WriteNumber("seconds", answer.Elapsed.TotalSeconds);
        json.WriteNumber("pivots", answer.Pivots);
        if (answer.Search is { } search)
            WriteSearch(json, search);
        if (answer.Plan is { } plan)
            WritePlan(json, answer.Problem, plan);
        if (answer.Conflict is { } conflict)
            WriteConflict(json, conflict);
        if (answer.Runaway.Count > 0)
            WriteByName(json, "runaway", answer.Runaway.Count, at => answer.Runaway[at].Name, at => answer.Runaway[at].Rate);
        if (answer.Frontier is { } frontier)
            WriteFrontier(json, frontier);
        foreach (var reply in answer.Replies)
            WriteReply(json, answer.Problem, reply);
    });

    public void Refuse(string file, string message, int? line) => WriteLine(file, "error", json =>
    {
        json.WriteString("message", message);
        if (line is not null)
            json.WriteNumber("line", line.Value);
    });

    private static void WriteNumber(Utf8JsonWriter json, double number)
    {
        // JSON has no infinity, and adding zero turns -0 into 0.
        if (double.IsFinite(number))
            json.WriteNumberValue(number + 0.0);
        else
            json.WriteNullValue();
    }

    private static void WriteNumbers(Utf8JsonWriter json, string? field, IReadOnlyList<double> numbers)
    {
        if (field is not null)
            json.WritePropertyName(field);
        json.WriteStartArray();
        foreach (double number in numbers)
            WriteNumber(json, number);
        json.WriteEndArray();
    }

    private static void WriteNames(Utf8JsonWriter json, string field, IEnumerable<string> names)
    {
        json.WriteStartArray(field);
        foreach (string name in names)
            json.WriteStringValue(name);
        json.WriteEndArray();
    }

    private static void WriteSearch(Utf8JsonWriter json, Solution solution)
    {
        json.WriteNumber("nodes", solution.Nodes);
        json.WritePropertyName("bound");
        WriteNumber(json, solution.Bound);
        json.WritePropertyName("gap");
        WriteNumber(json, solution.Gap);
    }

    private static void WriteConflict(Utf8JsonWriter json, Conflict conflict)
    {
        json.WriteStartObject("conflict");
        WriteNames(json, "rows", conflict.Constraints.Select(constraint => constraint.Name));
        WriteNames(json, "bounds", conflict.Bounds.Select(variable => variable.Name));
        if (!conflict.IsIrreducible)
            json.WriteBoolean("irreducible", false);
        if (conflict.IsCausedByWholeNumbers)
            json.WriteBoolean("wholeNumbers", true);
        json.WriteEndObject();
    }

    private void WriteLine(string file, string status, Action<Utf8JsonWriter> writeRest)
    {
        using var json = new Utf8JsonWriter(_block, new() { Encoder = new PlainTextEncoder() });
        json.WriteStartObject();
        json.WriteString("file", file);
        json.WriteString("status", status);
        writeRest(json);
        json.WriteEndObject();
        Drain(json, atLeast: 0);
        output.Write('\n');
        output.Flush();
    }

    private void WritePlan(Utf8JsonWriter json, Problem problem, Plan plan)
    {
        json.WritePropertyName("value");
        WriteNumber(json, plan.Value);
        WriteNumbers(json, "criteria", plan.Criteria);
        if (plan.Weights.Count > 1 && !problem.Variables.Any(variable => variable.IsInteger))
            WriteNumbers(json, "weights", plan.Weights);
        var values = plan.Values;
        WriteByName(json, "x", values.Count, at => problem.Variables[at].Name, at => values[at]);
    }

    private void WriteByName(Utf8JsonWriter json, string field, int count, Func<int, string> name, Func<int, double> value)
    {
        json.WriteStartObject(field);
        for (int at = 0; at < count; at++)
        {
            json.WritePropertyName(name(at));
            WriteNumber(json, value(at));
            Drain(json, BlockLength);
        }

        json.WriteEndObject();
    }

    private void WriteFrontier(Utf8JsonWriter json, Frontier frontier)
    {
        json.WriteStartArray("points");
        foreach (var point in frontier.Points)
        {
            json.WriteStartObject();
            WriteNumbers(json, "criteria", point.Criteria);
            if (point.Criteria.Count == 2)
                WriteNumbers(json, "weightRange", [point.MinWeight, point.MaxWeight]);
            if (point.IsOpen)
                json.WriteBoolean("open", true);
            json.WriteEndObject();
            Drain(json, BlockLength);
        }

        json.WriteEndArray();
        if (frontier.Problem.Criteria.Count == 2)
            WriteEdges(json, frontier);
        json.WriteStartArray("rays");
        foreach (var ray in frontier.Rays)
            WriteNumbers(json, field: null, ray.Direction);
        json.WriteEndArray();
        json.WriteBoolean("complete", frontier.IsComplete);
    }

    private void WriteEdges(Utf8JsonWriter json, Frontier frontier)
    {
        json.WriteStartArray("edges");
        int from = 0;
        foreach (var edge in frontier.Edges)
        {
            while (frontier.Points[from] != edge.From)
                from++;
            WriteNumbers(json, field: null, [from, from + 1]);
            Drain(json, BlockLength);
        }

        json.WriteEndArray();
    }

    private void WriteReply(Utf8JsonWriter json, Problem problem, Reply reply)
    {
        if (reply.Plan is null)
        {
            json.WriteNull(reply.Field);
            return;
        }

        json.WriteStartObject(reply.Field);
        WritePlan(json, problem, reply.Plan);
        json.WriteEndObject();
    }

    /// <summary>Passes the text on a block at a time, so that a large plan is never held whole.</summary>
    private void Drain(Utf8JsonWriter json, int atLeast)
    {
        if (_block.WrittenCount + json.BytesPending < atLeast)
            return;
        json.Flush();
        output.Write(Encoding.UTF8.GetString(_block.WrittenSpan));
        _block.ResetWrittenCount();
    }
}
