namespace Cdcc.Rules;

/// <summary>A value whose one written form is text. It travels as a JSON string, and <c>ToString</c> writes it.</summary>
internal interface ITextValue<TSelf>
    where TSelf : ITextValue<TSelf>
{
    /// <exception cref="FormatException">The message says what is wrong, in words for the user.</exception>
    static abstract TSelf Parse(string text);
}
