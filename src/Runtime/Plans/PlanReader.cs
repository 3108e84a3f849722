using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using EffOpt.Files.Text;

namespace EffOpt.Plans;

/// <summary>Reads a saved plan, and refuses with its cause whatever is not a whole one.</summary>
internal static class PlanReader
{
    // Some ten million variables. A small gzip file could otherwise take all memory.
    private const int MostBytes = 1 << 30;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static PlanContents Read(Stream file)
    {
        using var bytes = new MemoryStream();
        try
        {
            using Stream source = ByteSource.Open(file, long.MaxValue);
            var buffer = new byte[1 << 16];
            for (int count; (count = source.Read(buffer)) > 0; bytes.Write(buffer, 0, count))
            {
                if (bytes.Length + count > MostBytes)
                    throw new ProblemFileException("The file holds more than 1 GB, which is too much for a saved plan.");
            }
        }
        catch (InvalidDataException cause)
        {
            throw new ProblemFileException("The saved plan is packed with gzip, and is damaged.", inner: cause);
        }

        return Read(bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
    }

    public static PlanContents Read(ReadOnlyMemory<byte> text)
    {
        if (text.Span.StartsWith(Encoding.UTF8.Preamble))
            text = text[Encoding.UTF8.Preamble.Length..];
        using JsonDocument document = Parse(text);
        RequireUtf8(text.Span);
        try
        {
            return Read(document.RootElement);
        }
        catch (InvalidOperationException cause)
        {
            throw new ProblemFileException($"The saved plan has a name that is not valid text. {cause.Message}", inner: cause);
        }
    }

    private static PlanContents Read(JsonElement root)
    {
        Dictionary<string, JsonElement> fields = root.ValueKind == JsonValueKind.Object ? FieldsOf(root).ToDictionary() : [];
        JsonElement format = fields.GetValueOrDefault("format");
        if (format.ValueKind != JsonValueKind.String || !format.ValueEquals(PlanContents.Format))
            throw new ProblemFileException($"This is not a saved plan, which has \"format\": \"{PlanContents.Format}\".");
        JsonElement version = Field(fields, "version", JsonValueKind.Number);
        if (!version.TryGetDouble(out double number) || number != PlanContents.Version)
        {
            string advice = number > PlanContents.Version ? " Update EffOpt.Gen to load it." : "";
            throw new ProblemFileException(
                $"The saved plan has version {Show(version)}, and this release reads version {PlanContents.Version}.{advice}");
        }

        return new PlanContents(
            Field(fields, "model", JsonValueKind.String).GetString()!,
            [.. FieldsOf(Field(fields, "variables", JsonValueKind.Object)).Select(next => (next.Name, ValueOf(next.Name, next.Value)))],
            (fields.ContainsKey("order") ? FieldsOf(Field(fields, "order", JsonValueKind.Object)) : [])
                .ToDictionary(next => next.Name, next => KeysOf(next.Name, next.Value)));
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> text)
    {
        try
        {
            return JsonDocument.Parse(text, Lenient);
        }
        catch (JsonException cause)
        {
            if (text.Span.Trim(" \t\r\n"u8).IsEmpty)
                throw new ProblemFileException("The saved plan is empty.", inner: cause);
            string fault = CouldGoOn(text.Span)
                ? "The saved plan is cut short."
                : $"The saved plan is not valid JSON. {cause.Message.Split(" LineNumber:")[0]}";
            throw new ProblemFileException(fault, (int?)cause.LineNumber + 1, cause);
        }
    }

    private static bool CouldGoOn(ReadOnlySpan<byte> text)
    {
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = Lenient.CommentHandling };
        var reader = new Utf8JsonReader(text, isFinalBlock: false, new JsonReaderState(options));
        try
        {
            while (reader.Read())
                _ = reader.TrySkip();
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static void RequireUtf8(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
            return;
        int valid = 0;
        while (Rune.DecodeFromUtf8(text[valid..], out _, out int length) == OperationStatus.Done)
            valid += length;
        throw new ProblemFileException("The saved plan is not in UTF-8. Save it in that encoding.", text[..valid].Count((byte)'\n') + 1);
    }

    private static IEnumerable<(string Name, JsonElement Value)> FieldsOf(JsonElement owner)
    {
        HashSet<string> seen = [];
        foreach (JsonProperty field in owner.EnumerateObject())
        {
            string name = field.Name;
            yield return seen.Add(name) ? (name, field.Value) : throw new ProblemFileException($"The saved plan has '{name}' twice.");
        }
    }

    private static JsonElement Field(Dictionary<string, JsonElement> fields, string name, JsonValueKind kind)
    {
        if (!fields.TryGetValue(name, out JsonElement value))
            throw new ProblemFileException($"The saved plan has no \"{name}\".");
        string due = kind switch { JsonValueKind.Object => "an object", JsonValueKind.String => "a string", _ => "a number" };
        return value.ValueKind == kind
            ? value
            : throw new ProblemFileException($"The saved plan has {Show(value)} for \"{name}\", which must be {due}.");
    }

    private static string ValueOf(string name, JsonElement value) =>
        value.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
            ? value.GetRawText()
            : throw new ProblemFileException($"The saved plan has {Show(value)} for '{name}', which must be a number, true or false.");

    private static IReadOnlyList<string?> KeysOf(string name, JsonElement keys) =>
        keys.ValueKind == JsonValueKind.Array
        && keys.EnumerateArray().All(key => key.ValueKind is JsonValueKind.String or JsonValueKind.Null)
            ? [.. keys.EnumerateArray().Select(key => key.GetString())]
            : throw new ProblemFileException($"The saved plan has {Show(keys)} for the order of '{name}', which must list strings.");

    private static string Show(JsonElement value)
    {
        const int Longest = 40;
        string text = value.GetRawText().ReplaceLineEndings(" ");
        return text.Length <= Longest ? text : text[..Longest] + "...";
    }
}
