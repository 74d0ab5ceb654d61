namespace Cdcc.Functions;

internal sealed class CollateralFunctions(Doors doors)
{
    private const string Service = "collateral";

    [Function(nameof(CollateralHttp))]
    public Task CollateralHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(CollateralQueue))]
    public Task CollateralQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);
}
