using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace EffOpt.Json;

/// <summary>Writes fields as the serializer would under the caller's options, with no reflection.</summary>
internal sealed class JsonFields(Utf8JsonWriter writer, JsonSerializerOptions options)
{
    private bool WritesNulls => options.DefaultIgnoreCondition == JsonIgnoreCondition.Never;

    public void Object<T>(T item, Action<JsonFields, T> fields)
    {
        writer.WriteStartObject();
        fields(this, item);
        writer.WriteEndObject();
    }

    public void Objects<T>(IEnumerable<T> items, Action<JsonFields, T> fields)
    {
        writer.WriteStartArray();
        foreach (T item in items)
            Object(item, fields);
        writer.WriteEndArray();
    }

    public void Name(string name) => writer.WritePropertyName(options.PropertyNamingPolicy?.ConvertName(name) ?? name);

    public void Write(string name, string? text)
    {
        if (text is null && !WritesNulls)
            return;
        Name(name);
        writer.WriteStringValue(text);
    }

    public void Write(string name, bool truth)
    {
        Name(name);
        writer.WriteBooleanValue(truth);
    }

    public void Write(string name, double number)
    {
        Name(name);
        Number(number);
    }

    public void Write(string name, ReadOnlySpan<double> numbers)
    {
        Name(name);
        writer.WriteStartArray();
        foreach (double number in numbers)
            Number(number);
        writer.WriteEndArray();
    }

    public void Write(string name, ReadOnlySpan<int> positions)
    {
        Name(name);
        writer.WriteStartArray();
        foreach (int position in positions)
            writer.WriteNumberValue(position);
        writer.WriteEndArray();
    }

    /// <summary>A generated context knows how the caller wants this enum written only if it lists the type.</summary>
    public void Write(string name, Sense sense)
    {
        Name(name);
        if (options.TryGetTypeInfo(typeof(Sense), out JsonTypeInfo? known))
            JsonSerializer.Serialize(writer, sense, known);
        else
            writer.WriteNumberValue((int)sense);
    }

    /// <summary>JSON has no NaN or infinity, so they are strings, as <see cref="JsonNumberHandling"/> spells them.</summary>
    private void Number(double number)
    {
        if (double.IsFinite(number))
            writer.WriteNumberValue(number);
        else
            writer.WriteStringValue(number.ToString(CultureInfo.InvariantCulture));
    }
}
