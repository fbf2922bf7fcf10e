namespace HpcLop.Formats;

/// <summary>A way out of a refusal: options that can be typed as they stand, and the case in which they are right.</summary>
internal readonly record struct Offer(string Options, string Case)
{
    /// <summary>"give --a if this, or --b if that".</summary>
    public static string Of(params IEnumerable<Offer> offers) =>
        "give " + string.Join(", or ", offers.Take(8).Select(offer => $"{offer.Options} if {offer.Case}"));

    public static string Of(string options, string inCase) => Of(new Offer(options, inCase));
}
