#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

namespace veer::detail {

/// Gives each of `rows` its own column, for the least total `cost(row, column)`, and returns each
/// column's row, or `rows` if it has none. The Hungarian method, by shortest augmenting paths:
/// cubic time. Needs rows <= columns, and finite costs.
[[nodiscard]] std::vector<std::size_t>
cheapest_assignment(std::size_t rows, std::size_t columns,
                    std::invocable<std::size_t, std::size_t> auto cost) {
    struct Column {
        double price = 0;
        double distance = 0; ///< From the row being placed.
        std::size_t via = 0; ///< The column before it on that path.
        bool settled = false;
    };
    std::vector<Column> all(columns);
    std::vector<std::size_t> holder(columns, rows);

    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t column = 0; column < columns; ++column) {
            all[column] = {all[column].price, cost(row, column) + all[column].price, columns,
                           false};
        }
        std::size_t nearest = columns;
        for (;;) {
            nearest = columns;
            for (std::size_t column = 0; column < columns; ++column) {
                if (!all[column].settled &&
                    (nearest == columns || all[column].distance < all[nearest].distance)) {
                    nearest = column;
                }
            }
            if (holder[nearest] == rows) {
                break;
            }
            all[nearest].settled = true;
            const double start =
                all[nearest].distance - cost(holder[nearest], nearest) - all[nearest].price;
            for (std::size_t column = 0; column < columns; ++column) {
                const double distance = start + cost(holder[nearest], column) + all[column].price;
                if (!all[column].settled && distance < all[column].distance) {
                    all[column].distance = distance;
                    all[column].via = nearest;
                }
            }
        }
        for (Column& column : all) {
            column.price += column.settled ? all[nearest].distance - column.distance : 0;
        }
        for (; all[nearest].via != columns; nearest = all[nearest].via) {
            holder[nearest] = holder[all[nearest].via];
        }
        holder[nearest] = row;
    }
    return holder;
}

} // namespace veer::detail
