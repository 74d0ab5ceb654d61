using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;

namespace Cdcc.Services;

/// <summary>The one JSON dialect of the API, the messages, the command line and the journal.</summary>
internal static class Json
{
    public const int MaxDepth = 32;

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,

        // Accents stay readable; what HTML would act on is still escaped.
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new TextValueConverters() },
    };

    public static JsonSerializerOptions Indented { get; } = new(Options) { WriteIndented = true };

    /// <summary>For what is stored: computed properties and nulls are left out.</summary>
    public static JsonSerializerOptions Stored { get; } = new(Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver
        {
            Modifiers =
            {
                type =>
                {
                    foreach (var computed in type.Properties.Where(property => property.Set is null).ToList())
                    {
                        type.Properties.Remove(computed);
                    }
                },
            },
        },
    };

    public static JsonElement ToElement(object? value) => JsonSerializer.SerializeToElement(value, Options);
}
