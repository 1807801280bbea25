#pragma once

#include "design/designer.hpp"

namespace oasolve {

/// The factors that are hard to change, with the strength and the blocks. Their array has a run for each whole plot.
DesignSpec whole_plot_spec(const DesignSpec& spec, const Restrictions& restrictions);

/// Why the runs cannot be divided into those whole plots, as a clause.
std::optional<std::string> obstacle_to_plots(const DesignSpec& spec, const Restrictions& restrictions, int runs);

/// A design of the spec's strength in which the hard factors are constant within each whole plot, and the others are
/// balanced. `of_plots` is a design for whole_plot_spec(). `work` is that of the search, in steps of about a
/// nanosecond; without any, only constructions are tried.
std::optional<Design> split_plot_design(const DesignSearch& search, const DesignSpec& spec,
                                        const Restrictions& restrictions, const Design& of_plots, int runs,
                                        double work);

/// How many degrees of freedom among the whole plots go to the mean, the effects of up to `order` factors,
/// and the further interactions.
int rank_among_plots(const Design& design, int order, std::span<const Interaction> further, const Stop& stop);

}  // namespace oasolve
