namespace Cdcc.Services;

internal interface IAuthenticator
{
    /// <summary>Who holds this bearer token; null unless it is certainly valid.</summary>
    Task<Caller?> AuthenticateAsync(string token, CancellationToken cancel);
}
